package dev.fmdp.solvers.exact.internal.policy;

import dev.fmdp.model.Action;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables of an action for each joint state, each of which holds for a stretch of epochs. */
public final class ActionSchedule {
  /** By table, the epoch from which it holds: 0 first, and rising. The last holds for good. */
  final int[] firstEpochs;

  final List<IntFunction<Action>> tables;

  public ActionSchedule(int[] firstEpochs, List<IntFunction<Action>> tables) {
    this.firstEpochs = firstEpochs;
    this.tables = tables;
  }

  /** Returns the schedule with one table for all epochs. */
  public static ActionSchedule of(IntFunction<Action> table) {
    return new ActionSchedule(new int[] {0}, List.of(table));
  }

  /** Returns the schedule that plays {@code table} for one epoch, and then this one. */
  public ActionSchedule after(IntFunction<Action> table) {
    int same = table.equals(tables.get(0)) ? 1 : 0;
    IntStream later = Arrays.stream(firstEpochs).skip(same).map(epoch -> epoch + 1);
    return new ActionSchedule(
        IntStream.concat(IntStream.of(0), later).toArray(),
        Stream.concat(Stream.of(table), tables.stream().skip(same)).toList());
  }

  Action get(int state, int epoch) {
    return tables.get(tableOf(epoch)).apply(state);
  }

  int tableOf(int epoch) {
    int found = Arrays.binarySearch(firstEpochs, Math.max(0, epoch));
    return found >= 0 ? found : -found - 2;
  }

  int stationaryFrom() {
    return firstEpochs[firstEpochs.length - 1];
  }
}
