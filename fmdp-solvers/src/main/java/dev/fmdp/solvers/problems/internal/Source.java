package dev.fmdp.solvers.problems.internal;

import dev.fmdp.solvers.problems.Instance;
import java.util.OptionalInt;

/** What a scenario's name stands for: a model file, or a problem with its settings. */
public interface Source {
  /** Returns the number of components, unless that is left open. */
  OptionalInt fixedSize();

  /** Makes the system. It has its fixed size, or else {@code components}, or else its default. */
  Instance instance(OptionalInt components);
}
