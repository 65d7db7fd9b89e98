package dev.fmdp.solvers;

import dev.fmdp.model.Model;
import dev.fmdp.solvers.internal.files.PolicyReader;
import dev.fmdp.solvers.internal.files.PolicyWriter;
import dev.fmdp.solvers.internal.files.SavedPolicy;
import dev.fmdp.solvers.internal.policy.TransferredPolicy;
import java.nio.file.Path;

/** Saves and opens policies. A file holds the policy, its model and how it was made. */
public final class PolicyFiles {
  private PolicyFiles() {}

  /** Writes a solution atomically. */
  public static void write(Solution solution, Path file) {
    PolicyWriter.write(SavedPolicy.of(solution), file);
  }

  /**
   * Opens a policy file. The solver that made it must be registered.
   *
   * @throws dev.fmdp.model.InvalidInputException if the file is damaged, truncated or of a newer
   *     format
   */
  public static Solution read(Path file) {
    return PolicyReader.read(file, Solution::new);
  }

  /**
   * Returns a solution's policy for use in another model, which may differ in costs and wear.
   *
   * @throws dev.fmdp.model.InvalidInputException if the models differ in size, states or actions,
   *     or the other has less capacity, or a budget that the policy could exceed
   */
  public static Policy policyFor(Solution solution, Model other) {
    return TransferredPolicy.of(solution, other);
  }
}
