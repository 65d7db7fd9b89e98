package dev.fmdp.learning.log.internal.panel;

import dev.fmdp.learning.log.internal.grades.Actions;
import dev.fmdp.model.Option;
import dev.fmdp.model.Template;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the work in a log as the template's options. */
public final class Work {
  final Visits visits;
  final List<String> actionNames;

  /** For each component: by state, then action code, the option or null. */
  private final List<@Nullable Option[][]> options;

  public Work(Template template, List<String> types, Visits visits, List<String> actionNames) {
    this.visits = visits;
    this.actionNames = actionNames;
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

  public Optional<String> action(int round, int component) {
    int code = visits.action(round, component);
    return code < 0 ? Optional.empty() : Optional.of(actionNames.get(code));
  }

  /** Returns the option for a round's state and action, or null if there is none. */
  public @Nullable Option inRound(int round, int component) {
    return option(component, visits.state(round, component), visits.action(round, component));
  }

  @Nullable Option option(int component, int state, int action) {
    return state < 0 || action < 0 ? null : options.get(component)[state][action];
  }

  int stateCount() {
    return options.get(0).length;
  }

  /**
   * Returns the last option taken from a visit up to an entry, or null if the template does not
   * allow one of them.
   */
  @Nullable Option since(int component, int visit, int last) {
    Option option = option(component, visits.states[visit], visits.actions[visit]);
    for (int entry = visit + 1; option != null && entry <= last; entry++) {
      if (visits.actions[entry] != Actions.NONE) {
        option = unseen(component, likeliest(option), visits.actions[entry]);
      }
    }
    return option;
  }

  /**
   * Returns the option for work that has no grade of its own. The component may have worn since it
   * was in {@code state}, so it is taken to be in the nearest state that allows the work.
   */
  @Nullable Option unseen(int component, int state, int action) {
    Option option = null;
    for (int worn = state; option == null && worn >= 0; worn--) {
      option = option(component, worn, action);
    }
    return option;
  }

  /** Returns the last entry with work from a visit up to an entry, or else the visit. */
  int lastDone(int visit, int last) {
    int entry = last;
    while (entry > visit && visits.actions[entry] == Actions.NONE) {
      entry--;
    }
    return entry;
  }

  /** Returns an option's likeliest outcome; of equals, the worst. */
  int likeliest(Option option) {
    int likeliest = 0;
    for (int to = 1; to < stateCount(); to++) {
      likeliest = option.probability(to) > option.probability(likeliest) ? to : likeliest;
    }
    return likeliest;
  }

  /** Returns the best state that a component could reach from one, in so many epochs of no work. */
  int bestUnaided(int component, int state, long epochs) {
    int best = state;
    for (int epoch = 0; epoch < Math.min(epochs, stateCount()); epoch++) {
      Option none = option(component, best, Actions.NONE);
      for (int to = best + 1; none != null && to < stateCount(); to++) {
        best = none.probability(to) > 0 ? to : best;
      }
    }
    return best;
  }
}
