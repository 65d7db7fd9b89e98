package dev.fmdp.solvers.forecast.internal;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Model;
import dev.fmdp.model.Option;
import dev.fmdp.solvers.forecast.Course;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.Stream;

/** Counts, over runs on any threads, when each component is worked on and what is done next. */
public final class WorkTally {
  private final Model model;
  private final int epochs;

  /** In the order of the model, and then any inspections. */
  private final List<String> actions;

  private final AtomicIntegerArray worked;

  /** By component, epoch and action: the runs in which that was the first work after epoch 0. */
  private final AtomicIntegerArray next;

  public WorkTally(Model model, int epochs, List<String> inspections) {
    this.model = model;
    this.epochs = epochs;
    actions =
        Stream.concat(
                model.types().stream().flatMap(type -> type.options().stream()).map(Option::action),
                inspections.stream())
            .distinct()
            .toList();
    Limits.requireMemory(
        (double) Integer.BYTES * model.size() * epochs * (actions.size() + 1),
        "a programme of " + epochs + " epochs",
        "forecast fewer epochs");
    worked = new AtomicIntegerArray(model.size() * epochs);
    next = new AtomicIntegerArray(Math.multiplyExact(worked.length(), actions.size()));
  }

  public List<String> actions() {
    return actions;
  }

  public int worked(int component, int epoch) {
    return worked.get(component * epochs + epoch);
  }

  public int next(int component, int epoch, int action) {
    return next.get((component * epochs + epoch) * actions.size() + action);
  }

  Run newRun() {
    return new Run();
  }

  /** One run's part in the tally. */
  final class Run {
    private final boolean[] seen = new boolean[model.size()];

    void count(Course course, int epoch) {
      for (int k = 0; k < seen.length; k++) {
        String action = course.work(k);
        if (!action.equals(Option.NONE)) {
          worked.incrementAndGet(k * epochs + epoch);
          if (epoch > 0 && !seen[k]) {
            seen[k] = true;

            next.incrementAndGet((k * epochs + epoch) * actions.size() + actions.indexOf(action));
          }
        }
      }
    }
  }
}
