package dev.fmdp.solvers.problems.internal;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problem;
import java.util.OptionalInt;

/** A problem with the size and the settings that have been given for it. */
public record ProblemSource(Problem problem, OptionalInt size, Settings settings)
    implements Source {
  /** Takes one part of a name, such as {@code 8} or {@code needs=6}. */
  ProblemSource withPart(String part) {
    String[] pair = part.split("=", 2);
    if (pair.length == 2) {
      return with(Settings.defaults().with(pair[0].strip(), pair[1]));
    }
    if (!part.matches("\\d{1,9}")) {
      throw new InvalidInputException(
          Names.quote(part) + " is neither a number of components nor KEY=VALUE");
    }
    return withSize(Integer.parseInt(part));
  }

  /** Sets the number of components, and refuses a second, different one. */
  public ProblemSource withSize(int components) {
    if (components < 1 || components > Limits.COMPONENTS) {
      throw new InvalidInputException(
          "a model holds from 1 to " + Limits.COMPONENTS + " components, not " + components);
    }
    if (size.orElse(components) != components) {
      throw new InvalidInputException(
          "two numbers of components are given, " + size.getAsInt() + " and " + components);
    }
    return new ProblemSource(problem, OptionalInt.of(components), settings);
  }

  /** Adds settings, in place of any with the same keys. */
  public ProblemSource with(Settings more) {
    Settings all = settings;
    for (var setting : more.asMap().entrySet()) {
      all = all.with(setting.getKey(), setting.getValue());
    }
    return new ProblemSource(problem, size, all.resolve(problem));
  }

  @Override
  public OptionalInt fixedSize() {
    OptionalInt own = problem.fixedSize(settings.resolve(problem));
    if (own.isPresent() && size.isPresent() && !own.equals(size)) {
      throw new InvalidInputException(
          problem.id()
              + " has "
              + own.getAsInt()
              + " components, not "
              + size.getAsInt()
              + "; 'fmdp list' shows its settings");
    }
    return size.isPresent() ? size : own;
  }

  @Override
  public Instance instance(OptionalInt components) {
    int count = fixedSize().orElse(components.orElse(problem.defaultSize()));
    Instance instance = problem.instance(count, settings.resolve(problem));
    if (instance.model().size() != count) {
      throw new InvalidInputException(
          "the problem plugin "
              + problem.getClass().getName()
              + " made "
              + instance.model().size()
              + " components when asked for "
              + count
              + "; a problem of one size says so in fixedSize()");
    }
    return instance;
  }
}
