package dev.fmdp.solvers.problems.internal;

import dev.fmdp.internal.text.Names;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Problem;
import dev.fmdp.solvers.problems.SuiteEntry;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The names of some problems, their suites and the suites' entries. */
public final class Catalogue {
  private final Map<String, ProblemSource> byName = new LinkedHashMap<>();
  private final Map<String, List<String>> suites = new LinkedHashMap<>();

  /** Lists the problems, and refuses a name that would stand for two systems. */
  public Catalogue(List<Problem> problems) {
    for (Problem problem : problems) {
      byName.put(
          problem.id(), new ProblemSource(problem, OptionalInt.empty(), Settings.defaults()));
    }
    problems.forEach(problem -> problem.suiteEntries().forEach(entry -> add(problem, entry)));
  }

  private void add(Problem problem, SuiteEntry entry) {
    ProblemSource source =
        new ProblemSource(problem, OptionalInt.of(entry.components()), entry.settings());
    ProblemSource earlier = byName.putIfAbsent(entry.name(), source);
    if (earlier != null && !earlier.equals(source)) {
      throw new InvalidInputException(
          "the problem plugin "
              + problem.getClass().getName()
              + " has a suite entry '"
              + entry.name()
              + "', a name that "
              + earlier.problem().getClass().getName()
              + " already uses; rename one");
    }
    suites.computeIfAbsent(entry.suite(), unused -> new ArrayList<>()).add(entry.name());
  }

  /** Returns the names of each suite's entries. */
  public Map<String, List<String>> suites() {
    return suites;
  }

  /** Reads a scenario. A known name wins over a file of the same name. */
  public Source find(String scenario) {
    boolean named = byName.containsKey(scenario.split(":", -1)[0]);
    boolean likeFile = scenario.matches("[^:]*[./\\\\].*") || new File(scenario).isFile();
    return !named && likeFile ? new FileSource(Path.of(scenario)) : problem(scenario);
  }

  /** Reads a scenario that is not a file: {@code NAME[:K][:KEY=VALUE]...}. */
  public ProblemSource problem(String scenario) {
    List<String> parts = List.of(scenario.split(":", -1));
    ProblemSource source = byName.get(parts.get(0));
    if (source == null) {
      throw unknown(parts.get(0));
    }
    try {
      for (String part : parts.subList(1, parts.size())) {
        source = source.withPart(part);
      }
      return source;
    } catch (InvalidInputException e) {
      throw new InvalidInputException(scenario + ": " + e.getMessage(), e);
    }
  }

  private InvalidInputException unknown(String name) {
    List<String> entries = suites.get(name);
    return entries == null
        ? Names.unknown(
            "scenario",
            name,
            Stream.concat(byName.keySet().stream(), suites.keySet().stream()).distinct().toList())
        : new InvalidInputException(
            "'" + name + "' is a suite; name one of its systems: " + String.join(", ", entries));
  }
}
