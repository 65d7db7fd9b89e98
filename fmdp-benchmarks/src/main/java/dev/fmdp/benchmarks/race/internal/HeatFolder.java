package dev.fmdp.benchmarks.race.internal;

import dev.fmdp.internal.files.AtomicFiles;
import dev.fmdp.internal.files.TextFiles;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The private folder through which a race and the JVM of one heat talk. Standard output would not
 * do, since a solver may print to it.
 */
record HeatFolder(Path path) {
  /**
   * A step that the heat has begun.
   *
   * @param standing the result if the step does not end in time
   * @param seconds how long the step may take; 0 if the heat is over
   */
  record Step(Standing standing, double seconds) implements Serializable {}

  void enter(Heat heat) {
    write("heat", heat);
  }

  Heat heat() {
    return read("heat", Heat.class).orElseThrow();
  }

  void report(Step step) {
    write("step", step);
  }

  Optional<Step> step() {
    return read("step", Step.class);
  }

  private void write(String name, Serializable value) {
    AtomicFiles.write(
        path.resolve(name),
        out -> {
          try (ObjectOutputStream objects = new ObjectOutputStream(out)) {
            objects.writeObject(value);
          }
        });
  }

  private <T> Optional<T> read(String name, Class<T> type) {
    Path file = path.resolve(name);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try (ObjectInputStream objects = new ObjectInputStream(Files.newInputStream(file))) {
      return Optional.of(type.cast(objects.readObject()));
    } catch (IOException e) {
      throw new UncheckedIOException(file + ": cannot read: " + TextFiles.reason(e), e);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("a race and its heats have the same classes", e);
    }
  }
}
