package dev.fmdp.solvers;

import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The reference models, from an independent source. */
public final class References {
  private References() {}

  public static Model model(String name) {
    try (InputStream in = References.class.getResourceAsStream("/reference/" + name + ".json")) {
      return ModelFiles.parse(
          new String(in.readAllBytes(), StandardCharsets.UTF_8), name + ".json");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
