package dev.fmdp.solvers;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.fmdp.internal.documents.Documents;
import dev.fmdp.internal.documents.JsonText;
import dev.fmdp.internal.documents.Node;
import dev.fmdp.internal.files.AtomicFiles;
import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Names;
import dev.fmdp.model.Action;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.Option;
import dev.fmdp.model.State;
import dev.fmdp.model.TooLargeException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.zip.CRC32;

/** Saves and opens policies. A file holds the policy, its model and how it was made. */
public final class PolicyFiles {
  private static final int FORMAT = 1;

  private PolicyFiles() {}

  /** Writes a solution atomically. */
  public static void write(Solution solution, Path file) {
    Parameters parameters = solution.policy().parameters();
    double bytes =
        parameters.names().stream()
            .mapToDouble(name -> parameters.get(name).length * Double.BYTES * 4.0 / 3)
            .sum();
    if (bytes > 0.9 * Limits.DOCUMENT_BYTES) {
      throw new TooLargeException(
          file
              + ": this policy would take "
              + Limits.size(bytes)
              + ", too much to open again; save one from the solver dual or fvi");
    }
    AtomicFiles.writeString(
        file,
        JsonText.of(
            json -> {
              Provenance made = solution.provenance();
              json.writeStartObject();
              json.writeNumberField("format", FORMAT);
              json.writeStringField("version", made.version());
              json.writeStringField("solver", made.solver());
              json.writeObjectFieldStart("settings");
              for (Map.Entry<String, String> setting : made.settings().asMap().entrySet()) {
                json.writeStringField(setting.getKey(), setting.getValue());
              }
              json.writeEndObject();
              json.writeNumberField("seed", made.seed());
              json.writeStringField("start", made.start().toString());
              json.writeStringField("stopReason", solution.stopReason().id());
              json.writeNumberField("iterations", solution.iterations());
              writeBound(json, "lowerBound", solution.lowerBound());
              writeBound(json, "errorBound", solution.errorBound());
              json.writeFieldName("notes");
              json.writeArray(solution.notes().toArray(String[]::new), 0, solution.notes().size());
              String model = ModelFiles.toJson(solution.model());
              json.writeFieldName("model");
              json.writeRawValue(model.strip().replace("\n", "\n  "));
              json.writeObjectFieldStart("parameters");
              for (String name : parameters.names()) {
                json.writeStringField(name, encode(parameters.get(name)));
              }
              json.writeEndObject();
              json.writeEndObject();
            }));
  }

  private static void writeBound(JsonGenerator json, String key, OptionalDouble bound)
      throws IOException {
    if (bound.isPresent() && Double.isFinite(bound.getAsDouble())) {
      json.writeNumberField(key, bound.getAsDouble());
    }
  }

  /**
   * Opens a policy file. The solver that made it must be registered.
   *
   * @throws InvalidInputException if the file is damaged, truncated or of a newer format
   */
  public static Solution read(Path file) {
    Node root = Documents.read(file);
    if (root.find("solver").isEmpty()) {
      throw root.error("this is not a policy file; make one with: fmdp solve MODEL --out POLICY");
    }
    root.requireFormat("policy file", FORMAT);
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
    return new Solution(
        model,
        made,
        policy,
        stopReason,
        whole(root.get("iterations")),
        bound(root, "lowerBound"),
        bound(root, "errorBound"),
        root.get("notes").texts());
  }

  /**
   * Returns a solution's policy for use in another model, which may differ in costs and wear.
   *
   * @throws InvalidInputException if the models differ in size, states or actions, or the other has
   *     less capacity
   */
  public static Policy policyFor(Solution solution, Model other) {
    Model own = solution.model();
    if (own.equals(other)) {
      return solution.policy();
    }
    if (own.size() != other.size()) {
      throw misfit("it has " + own.size() + " components, and the model " + other.size());
    }
    if (!own.states().equals(other.states())) {
      throw misfit("it has the states " + own.states() + ", and the model " + other.states());
    }
    if (Math.min(own.capacity(), own.size()) > other.capacity()) {
      throw misfit(
          "it uses a capacity of " + own.capacity() + ", and the model allows " + other.capacity());
    }
    Map<List<ComponentType>, int[][]> byTypes = new HashMap<>();
    int[][][] renumbered = new int[own.size()][][];
    for (int k = 0; k < own.size(); k++) {
      int component = k;
      renumbered[k] =
          byTypes.computeIfAbsent(
              List.of(own.type(k), other.type(k)), types -> renumber(own, other, component));
    }
    return state -> {
      int[] options = solution.policy().recommend(state).toArray();
      Arrays.setAll(options, k -> renumbered[k][state.get(k)][options[k]]);
      return Action.of(options);
    };
  }

  /** Matches a component's options by name, as the other model may list them in another order. */
  private static int[][] renumber(Model own, Model other, int component) {
    int[][] result = new int[own.stateCount()][];
    for (int state = 0; state < result.length; state++) {
      List<String> offered = other.options(component, state).stream().map(Option::action).toList();
      for (Option option : own.options(component, state)) {
        if (!offered.contains(option.action())) {
          throw misfit(
              "the model has no action "
                  + Names.quote(option.action())
                  + " for component "
                  + Names.quote(other.components().get(component).id())
                  + " in state "
                  + Names.quote(own.states().get(state)));
        }
      }
      result[state] =
          own.options(component, state).stream()
              .map(Option::action)
              .mapToInt(offered::indexOf)
              .toArray();
    }
    return result;
  }

  private static InvalidInputException misfit(String cause) {
    return new InvalidInputException("the policy does not fit the model: " + cause);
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

  private static OptionalDouble bound(Node root, String key) {
    return root.find(key).stream().mapToDouble(Node::number).findFirst();
  }

  private static Parameters parameters(Node node) {
    Parameters parameters = Parameters.none();
    for (Map.Entry<String, Node> entry : node.fields().entrySet()) {
      parameters = parameters.with(entry.getKey(), decode(entry.getValue()));
    }
    return parameters;
  }

  /** Returns base64 of the numbers as big-endian doubles, followed by their CRC-32. */
  private static String encode(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length + Integer.BYTES);
    bytes.asDoubleBuffer().put(values);
    bytes.putInt(Double.BYTES * values.length, checksum(bytes.array()));
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  private static double[] decode(Node node) {
    String text = node.text();
    byte[] bytes;
    try {
      bytes = Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException notBase64) {
      bytes = new byte[0];
    }
    if (bytes.length % Double.BYTES != Integer.BYTES
        || ByteBuffer.wrap(bytes).getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
      throw node.error("these numbers are damaged; solve the model again");
    }
    double[] values = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
    return values;
  }

  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
