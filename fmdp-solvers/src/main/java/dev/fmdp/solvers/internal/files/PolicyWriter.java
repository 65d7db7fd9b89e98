package dev.fmdp.solvers.internal.files;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.fmdp.internal.documents.JsonText;
import dev.fmdp.internal.files.AtomicFiles;
import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.TooLargeException;
import dev.fmdp.solvers.Parameters;
import dev.fmdp.solvers.Provenance;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalDouble;

/** Writes the policy file format. */
public final class PolicyWriter {
  /**
   * Format 2 adds a budget's prices, and stops an older release from ignoring the epoch. Format 3
   * is for beliefs.
   */
  static final int NEWEST_FORMAT = 3;

  /** The share of a document's limit that parameters may take; the rest is left for the model. */
  private static final double PARAMETERS_SHARE = 0.9;

  /** Base64 writes three bytes as four characters. */
  private static final double BASE64_GROWTH = 4.0 / 3;

  private PolicyWriter() {}

  /** Writes a solution atomically. */
  public static void write(SavedPolicy solution, Path file) {
    Parameters parameters = solution.parameters();
    double bytes =
        parameters.names().stream()
            .mapToDouble(name -> parameters.get(name).length * Double.BYTES * BASE64_GROWTH)
            .sum();
    if (bytes > PARAMETERS_SHARE * Limits.DOCUMENT_BYTES) {
      throw new TooLargeException(
          file
              + ": this policy would take "
              + Limits.size(bytes)
              + ", too much to open again; save one from the solver dual or fvi");
    }
    AtomicFiles.writeString(file, JsonText.of(json -> write(solution, parameters, json)));
  }

  private static void write(SavedPolicy solution, Parameters parameters, JsonGenerator json)
      throws IOException {
    Model model = solution.model();
    json.writeStartObject();
    boolean newer = solution.byEpoch() || solution.budgetPrices().isPresent();
    json.writeNumberField("format", model.hasHiddenStates() ? NEWEST_FORMAT : newer ? 2 : 1);
    writeProvenance(solution.made(), json);
    json.writeStringField("stopReason", solution.stopReason().id());
    json.writeNumberField("iterations", solution.iterations());
    writeBound(json, "lowerBound", solution.lowerBound());
    writeBound(json, "errorBound", solution.errorBound());
    if (solution.budgetPrices().isPresent()) {
      json.writeObjectFieldStart("budgetPrices");
      JsonText.writeNumber(json, "now", solution.budgetPrices().get().now());
      JsonText.writeNumber(json, "everyEpoch", solution.budgetPrices().get().everyEpoch());
      json.writeEndObject();
    }
    json.writeFieldName("notes");
    json.writeArray(solution.notes().toArray(String[]::new), 0, solution.notes().size());
    json.writeFieldName("model");
    json.writeRawValue(ModelFiles.toJson(model).strip().replace("\n", "\n  "));
    json.writeObjectFieldStart("parameters");
    for (String name : parameters.names()) {
      json.writeStringField(name, NumberCodec.encode(parameters.get(name)));
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  private static void writeProvenance(Provenance made, JsonGenerator json) throws IOException {
    json.writeStringField("version", made.version());
    json.writeStringField("solver", made.solver());
    json.writeObjectFieldStart("settings");
    for (Map.Entry<String, String> setting : made.settings().asMap().entrySet()) {
      json.writeStringField(setting.getKey(), setting.getValue());
    }
    json.writeEndObject();
    json.writeNumberField("seed", made.seed());
    json.writeStringField("start", made.start().toString());
  }

  private static void writeBound(JsonGenerator json, String key, OptionalDouble bound)
      throws IOException {
    if (bound.isPresent() && Double.isFinite(bound.getAsDouble())) {
      JsonText.writeNumber(json, key, bound.getAsDouble());
    }
  }
}
