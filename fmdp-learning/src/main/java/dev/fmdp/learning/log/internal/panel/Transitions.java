package dev.fmdp.learning.log.internal.panel;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.Assumption;
import dev.fmdp.learning.log.Unused;
import dev.fmdp.learning.log.internal.grades.Grades;
import dev.fmdp.learning.log.internal.times.Rounds;
import dev.fmdp.model.Option;
import dev.fmdp.model.Template;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A log's panel read with the template's options: which option each component took in each round,
 * and whether its transition to the next round can be used.
 */
public final class Transitions {
  final byte[][] states;
  final short[][] actions;
  final List<String> actionNames;
  final List<String> labels;
  private final BitSet follows = new BitSet();
  private final Map<Integer, Integer> worseOfLast;

  /** For each component: by state, then action code, the option or null. */
  private final List<@Nullable Option[][]> options;

  public Transitions(
      Template template, List<String> types, Panel panel, Rounds rounds, List<String> actionNames) {
    states = panel.states;
    actions = panel.actions;
    worseOfLast = panel.worseOfLast;
    this.actionNames = actionNames;
    labels = IntStream.range(0, rounds.size()).mapToObj(rounds::label).toList();
    IntStream.range(0, rounds.size()).filter(rounds::follows).forEach(follows::set);
    Map<String, @Nullable Option[][]> byType = new HashMap<>();
    options =
        types.stream()
            .map(
                type -> byType.computeIfAbsent(type, name -> tabulate(template, name, actionNames)))
            .toList();
  }

  private static @Nullable Option[][] tabulate(
      Template template, String type, List<String> actionNames) {
    @Nullable Option[][] table = new Option[template.states().size()][actionNames.size()];
    template
        .options(type)
        .forEach(option -> table[option.state()][actionNames.indexOf(option.action())] = option);
    return table;
  }

  public List<String> labels() {
    return labels;
  }

  public boolean follows(int round) {
    return follows.get(round);
  }

  /** Returns a state, or a negative code if the round has no usable grade. */
  public int state(int round, int component) {
    return states[round][component];
  }

  public Optional<String> action(int round, int component) {
    int code = actions[round][component];
    return code < 0 ? Optional.empty() : Optional.of(actionNames.get(code));
  }

  /** Returns the option that a component in a state took in a round, or null if there is none. */
  public @Nullable Option option(int round, int component, int state) {
    int action = actions[round][component];
    return state < 0 || action < 0 ? null : options.get(component)[state][action];
  }

  /** Returns why the step from a round to the next cannot be used, or null if it can. */
  public @Nullable Unused fault(int round, int component) {
    int from = states[round][component];
    int to = states[round + 1][component];
    if (!follows.get(round + 1) || from == Grades.BLANK || to == Grades.BLANK) {
      return Unused.SKIPPED_INSPECTION;
    }
    if (from < 0 || to < 0) {
      return from == Grades.CONFLICT || to == Grades.CONFLICT
          ? Unused.CONFLICTING_GRADES
          : Unused.UNKNOWN_GRADE;
    }
    Option option = option(round, component, from);
    if (option == null) {
      return Unused.UNKNOWN_ACTION;
    }
    boolean explained = option.acts();
    for (int after = to; !explained && after < options.get(component).length; after++) {
      explained = option.probability(after) > 0;
    }
    return explained ? null : Unused.UNEXPLAINED_IMPROVEMENT;
  }

  /**
   * Returns the state to assume where the last round has none: the worse of two that conflict, or
   * else the last one known, moved by the options taken since.
   */
  public Assumption assume(int component, int best) {
    Integer worse = worseOfLast.get(component);
    if (worse != null) {
      return new Assumption(component, worse, "the worse of two conflicting grades");
    }
    int seen = states.length - 1;
    while (seen >= 0 && states[seen][component] < 0) {
      seen--;
    }
    if (seen < 0) {
      return new Assumption(component, best, "never graded");
    }
    int state = states[seen][component];
    String reason = "as last graded, in " + labels.get(seen);
    for (int round = seen; round < states.length - 1; round++) {
      Option option = option(round, component, state);
      if (option != null && likeliest(option) != state) {
        state = likeliest(option);
        reason =
            "the likeliest outcome of " + Names.quote(option.action()) + " in " + labels.get(round);
      }
    }
    return new Assumption(component, state, reason);
  }

  private static int likeliest(Option option) {
    return IntStream.range(0, option.outcome().length)
        .boxed()
        .max(Comparator.comparingDouble(option::probability))
        .orElseThrow();
  }
}
