package dev.fmdp.hidden;

import dev.fmdp.internal.text.Names;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Inspection;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a component may be given in an epoch, whatever its true state: {@code none}, an action or an
 * inspection. Immutable.
 *
 * <p>After the epoch's wear it yields a <i>finding</i>: the state that showed itself or was
 * reported, or the number of states if nothing was seen.
 */
public final class Choice {
  private final String name;
  private final boolean acts;
  private final boolean inspects;
  private final double spend;
  private final double[] costs;
  private final double[][] step;
  private final double[][] shows;
  private final int[] findings;

  private Choice(
      ComponentType type, int n, String name, double spend, @Nullable Inspection inspection) {
    this.name = name;
    this.spend = spend;
    inspects = inspection != null;
    acts = !inspects && !name.equals(Option.NONE);
    costs = new double[n];
    step = new double[n][n];
    shows = new double[n][n + 1];
    for (int state = 0; state < n; state++) {
      Optional<Option> listed =
          type.options(state).stream()
              .filter(option -> option.action().equals(name) && option.spend() <= spend)
              .findFirst();
      Option option = listed.orElse(type.options(state).get(0));
      costs[state] = option.cost() + (listed.isPresent() ? 0 : spend);
      for (int between = 0; between < n; between++) {
        for (int to = 0; to < n && option.probability(between) > 0; to++) {
          step[state][to] +=
              option.probability(between) * type.degradation().probability(between, to);
        }
      }
      if (isEvident(type, state)) {
        shows[state][state] = 1;
      } else if (inspection == null) {
        shows[state][n] = 1;
      } else {
        for (int reported = 0; reported < n; reported++) {
          shows[state][reported] = inspection.chance(state, reported);
        }
      }
    }
    findings =
        IntStream.rangeClosed(0, n)
            .filter(finding -> Arrays.stream(shows).anyMatch(row -> row[finding] > 0))
            .toArray();
  }

  static boolean isEvident(ComponentType type, int state) {
    return type.visibility().map(hidden -> hidden.evident().contains(state)).orElse(true);
  }

  /** A hidden type's action takes its largest spend. A type that is seen has a choice for each. */
  static List<Choice> allOf(ComponentType type, int n) {
    Map<String, TreeSet<Double>> spends = new LinkedHashMap<>();
    type.options()
        .forEach(
            option ->
                spends
                    .computeIfAbsent(option.action(), name -> new TreeSet<>())
                    .add(option.spend()));
    List<Choice> choices = new ArrayList<>();
    spends.forEach(
        (name, all) ->
            (type.visibility().isPresent() ? Set.of(all.last()) : all)
                .forEach(spend -> choices.add(new Choice(type, n, name, spend, null))));
    type.visibility()
        .ifPresent(
            hidden ->
                hidden
                    .inspections()
                    .forEach(one -> choices.add(new Choice(type, n, one.name(), one.cost(), one))));
    return List.copyOf(choices);
  }

  /** Returns the name of the action or the inspection, or {@code none}. */
  public String name() {
    return name;
  }

  /** Returns whether it is an action, which takes a crew and a set-up. */
  public boolean acts() {
    return acts;
  }

  /** Returns whether it is an inspection. */
  public boolean inspects() {
    return inspects;
  }

  /** Returns what it takes from the budget, before the cost scale and any set-up. */
  public double spend() {
    return spend;
  }

  /** Returns its cost in a true state, before the cost scale and any set-up. */
  public double cost(int state) {
    return costs[state];
  }

  /** Returns the chance that it and the wear after it lead from one state to another. */
  public double chance(int from, int to) {
    return step[from][to];
  }

  /** Returns the chance of a finding, if the wear ends in this state. */
  public double shows(int state, int finding) {
    return shows[state][finding];
  }

  /** Returns the belief after this choice and the wear, before the finding. */
  public double[] predict(double[] belief) {
    double[] predicted = new double[step.length];
    predict(belief, 0, predicted);
    return predicted;
  }

  /**
   * Does the same for the belief at an offset, in the same place of {@code predicted}, which is all
   * 0 there.
   */
  void predict(double[] beliefs, int at, double[] predicted) {
    for (int from = 0; from < step.length; from++) {
      double chance = beliefs[at + from];
      double[] row = step[from];
      for (int to = 0; chance > 0 && to < row.length; to++) {
        predicted[at + to] += chance * row[to];
      }
    }
  }

  /**
   * Turns a predicted belief into the one after a finding, by Bayes' rule, and returns the
   * finding's chance. If that is 0, the finding alone decides the belief.
   */
  public double observe(double[] belief, int finding) {
    return observe(belief, 0, finding);
  }

  double observe(double[] beliefs, int at, int finding) {
    double chance = 0;
    double alone = 0;
    for (int state = 0; state < step.length; state++) {
      chance += beliefs[at + state] * shows[state][finding];
      alone += shows[state][finding];
    }
    if (alone == 0) {
      throw new InvalidInputException(Names.quote(name) + " cannot have the finding " + finding);
    }
    for (int state = 0; state < step.length; state++) {
      beliefs[at + state] =
          chance > 0
              ? beliefs[at + state] * shows[state][finding] / chance
              : shows[state][finding] / alone;
    }
    return chance;
  }

  /** Returns the findings that it can have, in rising order. */
  public int[] findings() {
    return findings.clone();
  }

  int drawNext(int state, RandomGenerator random) {
    return draw(step[state], 0, step.length, random);
  }

  int drawFinding(int state, RandomGenerator random) {
    return draw(shows[state], 0, step.length + 1, random);
  }

  /** Uses one random number, whatever the chances. */
  static int draw(double[] chances, int at, int count, RandomGenerator random) {
    double rest = random.nextDouble();
    int drawn = 0;
    for (int i = 0; i < count && rest >= 0; i++) {
      drawn = chances[at + i] > 0 ? i : drawn;
      rest -= chances[at + i];
    }
    return drawn;
  }

  @Override
  public String toString() {
    return name;
  }
}
