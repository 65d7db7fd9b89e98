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
    return read("/reference/" + name + ".json");
  }

  /** Returns an input that once gave a wrong plan. */
  public static Model fault(String file) {
    return read("/faults/plans/" + file);
  }

  private static Model read(String path) {
    try (InputStream in = References.class.getResourceAsStream(path)) {
      return ModelFiles.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8), path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
