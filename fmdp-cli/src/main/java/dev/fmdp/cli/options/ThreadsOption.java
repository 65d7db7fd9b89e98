package dev.fmdp.cli.options;

import dev.fmdp.solvers.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --threads}. */
public final class ThreadsOption {
  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 902,
      description = "Threads to use (default: one per core). Results do not depend on it.")
  @Nullable Integer threads;

  public Workers get() {
    return threads == null ? Workers.allCores() : Workers.of(threads);
  }
}
