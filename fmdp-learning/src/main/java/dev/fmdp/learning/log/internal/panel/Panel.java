package dev.fmdp.learning.log.internal.panel;

import dev.fmdp.internal.text.Names;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.components.Site;
import dev.fmdp.learning.log.internal.grades.Actions;
import dev.fmdp.learning.log.internal.grades.Grades;
import dev.fmdp.learning.log.internal.grades.Observations;
import dev.fmdp.learning.log.internal.scan.RawLog;
import dev.fmdp.learning.log.internal.times.Rounds;
import dev.fmdp.model.InvalidInputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Sorts observations into a panel: the grade and action of every component in every round. A
 * repeated row counts once, and two grades that disagree are a conflict.
 */
public final class Panel {
  /** Conflicts beyond this number, and beyond a tenth of the log, show that it was misread. */
  private static final int TOLERATED_CONFLICTS = 5;

  /** By round, then component: a state, or a negative code of {@link Grades}. */
  final byte[][] states;

  /** By round, then component: a code of {@link Actions}. */
  final short[][] actions;

  /** The worse of the two states, for each component whose last inspection has a conflict. */
  final Map<Integer, Integer> worseOfLast = new HashMap<>();

  private final Observations observations;
  private final Rounds rounds;
  private final List<Site> line;
  private final List<String> stateNames;
  private final Remarks remarks;
  private final int[] placeOf;
  private long repeats;
  private long conflicts;
  private String firstConflict = "";

  public Panel(RawLog raw, Rounds rounds, List<Site> line, List<String> stateNames) {
    Observations.requireRoom((double) rounds.size() * line.size());
    observations = raw.observations;
    remarks = raw.remarks;
    this.rounds = rounds;
    this.line = line;
    this.stateNames = stateNames;
    placeOf = new int[line.size()];
    for (int k = 0; k < placeOf.length; k++) {
      placeOf[line.get(k).number()] = k;
    }
    states = new byte[rounds.size()][line.size()];
    actions = new short[rounds.size()][line.size()];
    Arrays.stream(states).forEach(round -> Arrays.fill(round, Grades.BLANK));
    int[][] sources = new int[rounds.size()][line.size()];
    IntStream.range(0, observations.size())
        .filter(observations::isGraded)
        .forEach(i -> putGrade(i, sources));
    IntStream.range(0, observations.size())
        .filter(i -> observations.action(i) != Actions.NONE)
        .forEach(i -> putAction(i, sources));
    reportDuplicates();
    raw.components.zeroTwins().forEach(twins -> requireDistinct(twins.get(0), twins.get(1)));
  }

  private void reportDuplicates() {
    if (repeats > 0) {
      remarks.note(Remarks.count(repeats, "repeated grade") + " counted once");
    }
    if (conflicts > TOLERATED_CONFLICTS && conflicts > observations.size() / 10) {
      throw new InvalidInputException(
          firstConflict
              + ". With "
              + conflicts
              + " such conflicts, either ids repeat between routes"
              + " (--route-column, --id-column), or inspections are closer together than "
              + rounds.step()
              + " (--interval, --time-column)");
    }
  }

  /** {@code sources} has, by round and component, the observation that gave the grade. */
  private void putGrade(int index, int[][] sources) {
    int round = rounds.roundOf(observations.time(index));
    int k = placeOf[observations.component(index)];
    byte state = observations.state(index);
    byte earlier = states[round][k];
    int first = sources[round][k];
    if (earlier == Grades.BLANK || (earlier == Grades.UNKNOWN && state >= 0)) {
      states[round][k] = state;
      sources[round][k] = index;
    } else if (state < 0
        || (observations.fingerprint(first) == observations.fingerprint(index)
            && observations.state(first) == state)) {
      repeats++;
    } else if (state == observations.state(first)) {
      remarks.warn(
          "inspections with two grades of one state",
          () -> twoGrades(first, index, k, round) + "; they count once");
    } else {
      states[round][k] = Grades.CONFLICT;
      if (conflicts++ == 0) {
        firstConflict = twoGrades(first, index, k, round);
      }
      if (round == rounds.size() - 1) {
        worseOfLast.merge(k, Math.min(state, observations.state(first)), Math::min);
      }
      remarks.warn(
          "conflicting grades",
          () -> twoGrades(first, index, k, round) + "; neither was used for fitting");
    }
  }

  private String twoGrades(int first, int second, int k, int round) {
    return observations.place(second)
        + ": "
        + Names.quote(line.get(k).id())
        + " has two different grades for "
        + rounds.label(round)
        + ", which mean "
        + stateNames.get(observations.state(second))
        + " here and "
        + stateNames.get(observations.state(first))
        + " at "
        + observations.place(first);
  }

  /** Work belongs to the component's last inspection on or before its date. */
  private void putAction(int index, int[][] sources) {
    int k = placeOf[observations.component(index)];
    int time = observations.time(index);
    int latest = rounds.roundOf(time);
    boolean beforeItsInspection =
        latest >= 0
            && !observations.isGraded(index)
            && states[latest][k] != Grades.BLANK
            && rounds.time(time) < rounds.time(observations.time(sources[latest][k]));
    int round = beforeItsInspection ? latest - 1 : latest;
    if (round < 0) {
      return;
    }
    short action = observations.action(index);
    if (actions[round][k] == Actions.NONE || actions[round][k] == action) {
      actions[round][k] = action;
    } else {
      actions[round][k] = Actions.UNKNOWN;
      remarks.warn(
          "conflicting actions",
          () ->
              observations.place(index)
                  + ": "
                  + Names.quote(line.get(k).id())
                  + " has two different actions after the inspection of "
                  + rounds.label(round)
                  + "; what followed was not used");
    }
  }

  /** Ids such as 007 and 7 that never meet in a round are probably one that lost its zeros. */
  private void requireDistinct(Site padded, Site bare) {
    if (Arrays.stream(states)
        .noneMatch(
            round ->
                round[placeOf[padded.number()]] != Grades.BLANK
                    && round[placeOf[bare.number()]] != Grades.BLANK)) {
      throw new InvalidInputException(
          "the ids "
              + Names.quote(padded.id())
              + " and "
              + Names.quote(bare.id())
              + " never occur in the same inspection, so a spreadsheet may have dropped leading"
              + " zeros; write each id one way");
    }
  }
}
