package dev.fmdp.benchmarks.jmh;

import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** How long JMH warms up and measures. An iteration always finishes the call that it is in. */
enum Pace {
  /** One call in a fresh JVM, for calls so long that compiling is a small part. No interval. */
  ONCE(0, 1, 1),
  QUICK(250, 3, 40),
  FULL(700, 4, 100),
  /** For figures that are compared with each other. */
  CAREFUL(2000, 3, 600);

  private final int warmUpMillis;
  private final int iterations;
  private final int iterationMillis;

  Pace(int warmUpMillis, int iterations, int iterationMillis) {
    this.warmUpMillis = warmUpMillis;
    this.iterations = iterations;
    this.iterationMillis = iterationMillis;
  }

  static Pace of(boolean quick) {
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
