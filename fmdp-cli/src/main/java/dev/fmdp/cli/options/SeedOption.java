package dev.fmdp.cli.options;

import dev.fmdp.solvers.SolveRequest;
import picocli.CommandLine.Option;

/** {@code --seed}. */
public final class SeedOption {
  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 901,
      description = "The seed of every random choice (default: ${DEFAULT-VALUE}).")
  long seed = SolveRequest.DEFAULT_SEED;

  public long get() {
    return seed;
  }
}
