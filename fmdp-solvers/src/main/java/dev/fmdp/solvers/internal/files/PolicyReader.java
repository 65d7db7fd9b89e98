package dev.fmdp.solvers.internal.files;

import dev.fmdp.internal.documents.Documents;
import dev.fmdp.internal.documents.Node;
import dev.fmdp.internal.text.Names;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.State;
import dev.fmdp.solvers.BudgetPrices;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Plugin;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Provenance;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.Solvers;
import dev.fmdp.solvers.StopReason;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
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
    SavedPolicy saved = read(root, file);
    SolveRequest request = root.locate(() -> saved.request(saved.model()));
    Solver solver = solver(root, Solvers.all());
    Policy policy =
        root.get("parameters").locate(() -> solver.restore(request, saved.parameters()));
    Solution solution =
        maker
            .of(saved.model(), saved.made(), policy, saved.stopReason())
            .withIterations(saved.iterations());
    solution =
        saved.lowerBound().isPresent()
            ? solution.withLowerBound(saved.lowerBound().getAsDouble())
            : solution;
    solution =
        saved.errorBound().isPresent()
            ? solution.withErrorBound(saved.errorBound().getAsDouble())
            : solution;
    for (String note : saved.notes()) {
      solution = solution.withNote(note);
    }
    return saved.budgetPrices().map(solution::withBudgetPrices).orElse(solution);
  }

  /**
   * Returns whether a file starts as a policy for seen states is written, which saves parsing it
   * all.
   */
  public static boolean startsInFormatOfStates(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(32), StandardCharsets.US_ASCII)
          .matches("(?s)\\{\\s*\"format\"\\s*:\\s*[12],.*");
    } catch (IOException e) {
      // The reader that follows reports it.
      return false;
    }
  }

  /** Reads what a file holds, and rebuilds nothing. */
  public static SavedPolicy read(Node root, Path file) {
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

    Node reason = root.get("stopReason");
    StopReason stopReason =
        Arrays.stream(StopReason.values())
            .filter(each -> each.id().equals(reason.text()))
            .findFirst()
            .orElseThrow(() -> reason.error("unknown reason " + Names.quote(reason.text())));
    return new SavedPolicy(
        model,
        made,
        parameters(root.get("parameters")),
        root.get("format").integer() > 1,
        stopReason,
        whole(root.get("iterations")),
        root.find("lowerBound").stream().mapToDouble(Node::number).findAny(),
        root.find("errorBound").stream().mapToDouble(Node::number).findAny(),
        root.find("budgetPrices").map(PolicyReader::prices),
        root.get("notes").texts());
  }

  private static BudgetPrices prices(Node node) {
    node.allow("now", "everyEpoch");
    return node.locate(
        () -> new BudgetPrices(node.get("now").number(), node.get("everyEpoch").number()));
  }

  /** Returns the solver that a file names. */
  public static <P extends Plugin> P solver(Node root, List<P> installed) {
    String id = root.get("solver").text();
    return installed.stream()
        .filter(solver -> solver.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                root.get("solver")
                    .error(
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
    return node.locate(
        () -> {
          model.check(state);
          return state;
        });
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
