package dev.fmdp.model;

import dev.fmdp.internal.limits.Limits;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * Wear rules that count a component's neighbours, and the tallies that tell their cases apart.
 *
 * <p>Each set of states that a rule counts has one counter, which stops where no rule can tell
 * greater counts apart. A tally holds all counters as the digits of a number, so the table's size
 * does not depend on how many neighbours a component has.
 */
final class CountRules {
  /** The chance of each next state for a component in {@code state} that meets every condition. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never leaves the package.
  record Rule(int state, List<NeighbourCount> conditions, double[] row) {}

  private final List<String> states;
  private final List<Rule> rules;

  /** The sets of states that are counted, and the count at which each counter stops. */
  private final List<BitSet> counted;

  private final int[] stops;
  private final int[] strides;
  private final int tallyCount;

  CountRules(List<String> states, List<Rule> rules) {
    this.states = states;
    this.rules = List.copyOf(rules);
    Map<BitSet, Integer> counters = new LinkedHashMap<>();
    for (Rule rule : rules) {
      rule.conditions.forEach(each -> counters.merge(members(each), each.saturation(), Math::max));
    }
    counted = List.copyOf(counters.keySet());
    stops = counters.values().stream().mapToInt(Integer::intValue).toArray();
    strides = new int[stops.length];
    double tallies = 1;
    for (int counter = 0; counter < stops.length; counter++) {
      strides[counter] = (int) tallies;
      tallies *= stops[counter] + 1;
    }
    if (tallies * states.size() * states.size() > Limits.TABLE_ENTRIES) {
      throw new TooLargeException(
          "these counts of neighbours need a table of more than "
              + Limits.TABLE_ENTRIES
              + " entries; count fewer sets of states, or end each with a range such as {from: 3}");
    }
    tallyCount = (int) tallies;
  }

  private BitSet members(NeighbourCount condition) {
    BitSet members = new BitSet();
    condition.states().forEach(name -> members.set(Checks.stateIndex(states, name)));
    return members;
  }

  List<Rule> rules() {
    return rules;
  }

  int tallyCount() {
    return tallyCount;
  }

  private int count(int tally, int counter) {
    return tally / strides[counter] % (stops[counter] + 1);
  }

  /** Returns a tally with one more neighbour, in this state. */
  int add(int tally, int state) {
    int sum = tally;
    for (int counter = 0; counter < stops.length; counter++) {
      if (counted.get(counter).get(state) && count(tally, counter) < stops[counter]) {
        sum += strides[counter];
      }
    }
    return sum;
  }

  /** Returns, by tally and then own state, the row of the first rule that matches, or null. */
  double[][] rows() {
    double[][] rows = new double[tallyCount * states.size()][];
    for (Rule rule : rules) {
      fill(rows, rule, rule.conditions.stream().map(this::members).toList(), 0, 0);
    }
    return rows;
  }

  private void fill(double[][] rows, Rule rule, List<BitSet> sets, int counter, int tally) {
    if (counter == stops.length) {
      int window = tally * states.size() + rule.state;
      if (rows[window] == null) {
        rows[window] = rule.row;
      }
      return;
    }
    for (int count = 0; count <= stops[counter]; count++) {
      boolean holds = true;
      for (int i = 0; i < sets.size(); i++) {
        holds &= !sets.get(i).equals(counted.get(counter)) || rule.conditions.get(i).holds(count);
      }
      if (holds) {
        fill(rows, rule, sets, counter + 1, tally + count * strides[counter]);
      }
    }
  }

  /** Returns a tally as a rule would state it, such as {@code {failed: {from: 1}, worn: 0}}. */
  String describe(int tally) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (int counter = 0; counter < stops.length; counter++) {
      String names =
          counted.get(counter).stream().mapToObj(states::get).collect(Collectors.joining(","));
      int count = count(tally, counter);
      text.add(
          (names.contains(",") ? '"' + names + '"' : names)
              + (count < stops[counter] ? ": " + count : ": {from: " + count + "}"));
    }
    return text.toString();
  }
}
