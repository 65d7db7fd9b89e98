package dev.fmdp.solvers.problems.internal;

import dev.fmdp.model.ModelFiles;
import dev.fmdp.solvers.problems.Instance;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;

/** A model file, with the state file beside it if there is one. */
record FileSource(Path file) implements Source {
  @Override
  public OptionalInt fixedSize() {
    return OptionalInt.of(instance(OptionalInt.empty()).model().size());
  }

  @Override
  public Instance instance(OptionalInt components) {
    Instance instance = Instance.of(ModelFiles.read(file));
    Path start = StateFiles.beside(file);
    return Files.exists(start)
        ? instance.withStart(StateFiles.read(start, instance.model()))
        : instance;
  }
}
