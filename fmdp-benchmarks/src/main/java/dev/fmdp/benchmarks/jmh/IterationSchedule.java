package dev.fmdp.benchmarks.jmh;

import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** How long JMH warms up and measures. An iteration always finishes the call that it is in. */
enum IterationSchedule {
  /** One call in a fresh JVM, for calls so long that compiling is a small part. No interval. */
  ONCE(0, 1, 1),
  /** Too short for the JIT to settle, so its times are rough. */
  QUICK(250, 3, 40),
  /** About a second for each figure, so that a grid of a hundred takes minutes. */
  FULL(700, 4, 100),
  /** For figures that are compared with each other. */
  CAREFUL(2000, 3, 600);

  private final int warmUpMillis;
  private final int iterations;
  private final int iterationMillis;

  IterationSchedule(int warmUpMillis, int iterations, int iterationMillis) {
    this.warmUpMillis = warmUpMillis;
    this.iterations = iterations;
    this.iterationMillis = iterationMillis;
  }

  static IterationSchedule of(boolean quick) {
    return quick ? QUICK : FULL;
  }

  ChainedOptionsBuilder applyTo(ChainedOptionsBuilder options) {
    return options
        .warmupIterations(Integer.signum(warmUpMillis))
        .warmupTime(TimeValue.milliseconds(warmUpMillis))
        .measurementIterations(iterations)
        .measurementTime(TimeValue.milliseconds(iterationMillis));
  }
}
