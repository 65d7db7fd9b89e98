package dev.fmdp.solvers.internal.files;

import dev.fmdp.internal.documents.Documents;
import dev.fmdp.internal.documents.Node;
import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.State;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Provenance;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.StopReason;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads the policy file format, naming the place of every fault. */
public final class PolicyReader {
  /** Makes a solution with the provenance that its file gives. */
  public interface Maker {
    Solution of(Model model, Provenance provenance, Policy policy, StopReason stopReason);
  }

  private PolicyReader() {}

  public static Solution read(Path file, Maker maker) {
    Node root = Documents.read(file);
    if (root.find("solver").isEmpty()) {
      throw root.error("this is not a policy file; make one with: fmdp solve MODEL --out POLICY");
    }
    root.requireFormat("policy file", PolicyWriter.NEWEST_FORMAT);
    root.allow(
        "format",
        "version",
        "solver",
        "settings",
        "seed",
        "start",
        "stopReason",
        "iterations",
        "lowerBound",
        "errorBound",
        "budgetPrices",
        "notes",
        "model",
        "parameters");
    Model model = ModelFiles.parse(root.get("model").toJson(), file + " (its model)");
    Map<String, String> settings = new LinkedHashMap<>();
    root.get("settings").fields().forEach((key, value) -> settings.put(key, value.text()));
    Provenance made =
        new Provenance(
            root.get("solver").text(),
            Settings.of(settings),
            whole(root.get("seed")),
            start(root.get("start"), model),
            root.get("version").text());
    Solver solver = root.get("solver").locate(() -> solver(made.solver()));
    SolveRequest request =
        SolveRequest.of(model)
            .withStart(made.start())
            .withSettings(made.settings())
            .withSeed(made.seed());
    Policy policy =
        root.get("parameters")
            .locate(() -> solver.restore(request, parameters(root.get("parameters"))));
    Node reason = root.get("stopReason");
    StopReason stopReason =
        Arrays.stream(StopReason.values())
            .filter(each -> each.id().equals(reason.text()))
            .findFirst()
            .orElseThrow(() -> reason.error("unknown reason " + Names.quote(reason.text())));
    Solution solution =
        maker.of(model, made, policy, stopReason).withIterations(whole(root.get("iterations")));
    solution =
        root.find("lowerBound").map(Node::number).map(solution::withLowerBound).orElse(solution);
    solution =
        root.find("errorBound").map(Node::number).map(solution::withErrorBound).orElse(solution);
    for (String note : root.get("notes").texts()) {
      solution = solution.withNote(note);
    }
    return root.find("budgetPrices")
        .map(PolicyReader::prices)
        .map(solution::withBudgetPrices)
        .orElse(solution);
  }

  private static BudgetPrices prices(Node node) {
    node.allow("now", "everyEpoch");
    return node.locate(
        () -> new BudgetPrices(node.get("now").number(), node.get("everyEpoch").number()));
  }

  private static Solver solver(String id) {
    return Solvers.all().stream()
        .filter(solver -> solver.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "the policy was made by the solver "
                        + Names.quote(id)
                        + ", which is not installed; add its jar with --plugins"));
  }

  private static State start(Node node, Model model) {
    // Always numbers from 1, whatever the states are named.
    if (!Arrays.stream(node.text().split(",", -1)).allMatch(word -> word.matches("\\d{1,3}"))) {
      throw node.error("expected state numbers separated by commas");
    }
    State state =
        State.of(
            Arrays.stream(node.text().split(",", -1))
                .mapToInt(word -> Integer.parseInt(word) - 1)
                .toArray());
    return node.locate(() -> SolveRequest.of(model).withStart(state).start());
  }

  private static long whole(Node node) {
    try {
      return Long.parseLong(node.text());
    } catch (NumberFormatException e) {
      throw node.error("expected a whole number, found " + Names.quote(node.text()));
    }
  }

  private static Parameters parameters(Node node) {
    Parameters parameters = Parameters.none();
    for (Map.Entry<String, Node> entry : node.fields().entrySet()) {
      parameters = parameters.with(entry.getKey(), NumberCodec.decode(entry.getValue()));
    }
    return parameters;
  }
}
