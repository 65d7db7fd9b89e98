package dev.fmdp.cli.summaries;

import dev.fmdp.cli.output.Text;
import dev.fmdp.model.Model;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a learner's radii on a network, where 1 says that a component's links matter. */
public final class LearnedLinks {
  private LearnedLinks() {}

  /** Returns, by type, whether links matter to any of its components. */
  public static Map<String, Boolean> byType(Model system, List<Integer> radii) {
    Map<String, Boolean> matter = new LinkedHashMap<>();
    for (int k = 0; k < system.size(); k++) {
      matter.merge(system.type(k).name(), radii.get(k) > 0, Boolean::logicalOr);
    }
    return matter;
  }

  /** Returns "yes", "no" or "for 3 of 8". */
  public static String answer(List<Integer> radii) {
    long count = radii.stream().filter(radius -> radius > 0).count();
    if (count == 0) {
      return "no";
    }
    return count == radii.size()
        ? "yes"
        : "for " + Text.count(count) + " of " + Text.count(radii.size());
  }
}
