package dev.fmdp.benchmarks;

import java.nio.file.Path;
import java.util.List;

/**
 * What a sweep, or one shard of it, did.
 *
 * @param table the result table, which holds every finished run
 * @param runs how many runs the shard has
 * @param measured how many of them were done now
 * @param resumed how many were found finished from before
 * @param failures a line for each run that threw an exception; the next sweep tries these again
 */
public record SweepResult(Path table, int runs, int measured, int resumed, List<String> failures) {
  /** Copies the failures. */
  public SweepResult {
    failures = List.copyOf(failures);
  }

  /** Returns whether the table holds every run of the shard. */
  public boolean complete() {
    return measured + resumed == runs;
  }
}
