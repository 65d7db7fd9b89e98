package dev.fmdp.solvers.problems.internal;

import dev.fmdp.internal.files.TextFiles;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.State;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Files that hold one state of a system, on one line or with a component to a line. */
public final class StateFiles {
  private StateFiles() {}

  /** Returns where a model file's start state is kept: {@code road.state} for {@code road.json}. */
  public static Path beside(Path model) {
    String name = String.valueOf(model.getFileName());
    return model.resolveSibling(name.replaceFirst("(?<=.)\\.[^.]*$", "") + ".state");
  }

  /** Reads a state, and names the file if it is wrong. */
  public static State read(Path file, Model model) {
    String entries = TextFiles.read(file).strip().replaceAll(",? *\\R", ",");
    try {
      return model.parseState(entries);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(file + ": " + e.getMessage(), e);
    }
  }

  /** Returns what a file of this state holds. */
  public static String text(State state, Model model) {
    return Arrays.stream(state.toArray())
        .mapToObj(model.states()::get)
        .collect(Collectors.joining(",", "", "\n"));
  }
}
