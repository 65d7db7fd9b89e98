package dev.fmdp.hidden;

import dev.fmdp.internal.documents.Documents;
import dev.fmdp.internal.documents.Node;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.solvers.PolicyFiles;
import dev.fmdp.solvers.internal.files.PolicyReader;
import dev.fmdp.solvers.internal.files.PolicyWriter;
import dev.fmdp.solvers.internal.files.SavedPolicy;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;

/** Saves and opens policies for beliefs, in format 3 of the policy file. */
public final class BeliefPolicyFiles {
  private BeliefPolicyFiles() {}

  /** Writes a solution atomically. */
  public static void write(BeliefSolution solution, Path file) {
    PolicyWriter.write(
        new SavedPolicy(
            solution.model().model(),
            solution.provenance(),
            solution.policy().parameters(),
            true,
            solution.stopReason(),
            0,
            solution.lowerBound(),
            OptionalDouble.empty(),
            Optional.empty(),
            solution.notes()),
        file);
  }

  /**
   * Opens a policy file, or returns nothing if it is in an older format, which {@link PolicyFiles}
   * opens. The solver that made it must be registered.
   *
   * @throws InvalidInputException if the file is damaged, truncated or of a newer format
   */
  public static Optional<BeliefSolution> read(Path file) {
    if (PolicyReader.startsInFormatOfStates(file)) {
      return Optional.empty();
    }
    Node root = Documents.read(file);
    if (root.find("format").filter(format -> format.text().equals("3")).isEmpty()) {
      return Optional.empty();
    }
    SavedPolicy saved = PolicyReader.read(root, file);
    HiddenModel model = root.get("model").locate(() -> HiddenModel.of(saved.model()));
    BeliefSolver solver = PolicyReader.solver(root, BeliefSolvers.all());
    BeliefPolicy policy =
        root.get("parameters")
            .locate(() -> solver.restore(model, saved.request(model.seen()), saved.parameters()));
    return Optional.of(
        new BeliefSolution(
            model, saved.made(), policy, saved.stopReason(), saved.lowerBound(), saved.notes()));
  }
}
