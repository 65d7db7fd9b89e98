package dev.fmdp.benchmarks.jmh;

import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * How many JVMs (forks) JMH starts, and how long it warms up and measures in each. An iteration
 * always finishes the call that it is in. Each JVM compiles differently, so an interval needs
 * several.
 */
enum IterationSchedule {
  /** One call in one JVM. No interval. */
  ONCE(1, 0, 1, 1),
  /** Too short for the JIT to settle, so its times are rough. No interval. */
  QUICK(1, 250, 3, 40),
  /** One call in each JVM, for calls so long that compiling is a small part. */
  SLOW(3, 0, 1, 1),
  /** About a second in each JVM, so that a grid of a hundred takes minutes. */
  FULL(5, 700, 3, 100),
  /** For figures that are compared with each other. */
  CAREFUL(5, 2000, 3, 600);

  private final int forks;
  private final int warmUpMillis;
  private final int iterations;
  private final int iterationMillis;

  IterationSchedule(int forks, int warmUpMillis, int iterations, int iterationMillis) {
    this.forks = forks;
    this.warmUpMillis = warmUpMillis;
    this.iterations = iterations;
    this.iterationMillis = iterationMillis;
  }

  static IterationSchedule of(boolean quick) {
    return quick ? QUICK : FULL;
  }

  static IterationSchedule ofSlowCalls(boolean quick) {
    return quick ? ONCE : SLOW;
  }

  ChainedOptionsBuilder applyTo(ChainedOptionsBuilder options) {
    return options
        .forks(forks)
        .warmupIterations(Integer.signum(warmUpMillis))
        .warmupTime(TimeValue.milliseconds(warmUpMillis))
        .measurementIterations(iterations)
        .measurementTime(TimeValue.milliseconds(iterationMillis));
  }
}
