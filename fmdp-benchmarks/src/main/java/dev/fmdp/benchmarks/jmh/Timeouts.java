package dev.fmdp.benchmarks.jmh;

import dev.fmdp.benchmarks.Measurement;
import dev.fmdp.benchmarks.Run;
import dev.fmdp.benchmarks.RunContext;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Remembers which solves were too slow, so that the limit is not spent again on larger ones. */
final class Timeouts {
  private final Map<List<Object>, Integer> smallest = new ConcurrentHashMap<>();

  /** Returns {@code timing}, unless the run's method has been too slow on a smaller system. */
  Measurement unlessSmallerTimedOut(Run run, RunContext context, Supplier<Measurement> timing) {
    List<Object> series =
        List.of(run.method(), run.text("scenario"), context.settings(), context.quick());
    int size = run.integer("components");
    Integer slow = smallest.get(series);
    if (slow != null && slow < size) {
      return Measurement.of("time", Double.NaN, "s")
          .withNote("not tried: too slow at " + slow + " components");
    }
    Measurement time = timing.get();
    if (Double.isNaN(time.value())) {
      smallest.merge(series, size, Math::min);
    }
    return time;
  }
}
