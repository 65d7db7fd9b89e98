package dev.fmdp.model;

import dev.fmdp.internal.documents.Documents;
import dev.fmdp.internal.documents.JsonText;
import dev.fmdp.internal.files.AtomicFiles;
import java.nio.file.Path;

/** Reads and writes model files. JSON and YAML have the same keys. */
public final class ModelFiles {
  private ModelFiles() {}

  /**
   * Reads a model from a JSON or YAML file.
   *
   * @throws InvalidInputException naming the file, the place and the cause
   */
  public static Model read(Path file) {
    return ModelReader.read(Documents.read(file));
  }

  /** Reads a model from JSON or YAML text; {@code source} names the text in errors. */
  public static Model parse(String text, String source) {
    return ModelReader.read(Documents.parse(text, source));
  }

  /** Returns the model as JSON, which is also valid YAML. */
  public static String toJson(Model model) {
    return JsonText.of(json -> new ModelWriter(model, json).write());
  }

  /** Writes the model atomically. */
  public static void write(Model model, Path file) {
    AtomicFiles.writeString(file, toJson(model));
  }
}
