package dev.fmdp.cli;

import dev.fmdp.solvers.SolveRequest;
import picocli.CommandLine.Option;

/** {@code --seed}. */
final class SeedOption {
  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 901,
      description = "The seed of every random choice (default: ${DEFAULT-VALUE}).")
  long seed = SolveRequest.DEFAULT_SEED;

  long get() {
    return seed;
  }
}
