package dev.fmdp.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.reports.league.internal.Entry;
import dev.fmdp.reports.league.internal.League;
import dev.fmdp.reports.league.internal.LeagueTables;
import dev.fmdp.reports.results.ResultFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeagueTest {
  @TempDir Path folder;
  private final Tables table = new Tables("compare", "scenario,outcome,batch");

  /** With one number the cost is exact; with more they are its batches. */
  private void enter(String solver, String outcome, double bound, double... costs) {
    String levels = "made-up," + outcome + ",";
    table
        .add(solver, levels, 1, "time", 1)
        .add(solver, levels, 1, "lower-bound", bound)
        .add(solver, levels, 1, "cost", Arrays.stream(costs).average().orElseThrow(), 0)
        .add(solver, levels, 1, "simulations", costs.length == 1 ? 0 : costs.length)
        .add(solver, levels, 1, "allowance", 0);
    for (int i = 0; costs.length > 1 && i < costs.length; i++) {
      table.add(solver, levels + (i + 1), 1, "batch-cost", costs[i]);
    }
  }

  private League league() throws IOException {
    return League.of(
            ResultFiles.read(List.of(table.write(folder)), warning -> {}).get(0).observations())
        .get(0);
  }

  /** The differences are 9, 10 and 11, and Student's quantile for two degrees is 4.3027. */
  @Test
  void pairingRemovesTheSharedLuck() throws IOException {
    enter("dear", "ok", 160, 109, 210, 311);
    enter("cheap", "ok", 100, 100, 200, 300);
    League league = league();
    Entry dear = league.entries().get(1);

    assertThat(league.excess(dear).mean()).isCloseTo(10, within(1e-9));
    assertThat(league.excess(dear).halfWidth()).isCloseTo(4.3027 / Math.sqrt(3), within(1e-4));
    assertThat(league.isBest(dear)).isFalse();
    assertThat(league.gap(league.entries().get(0))).isCloseTo(0.25, within(1e-9));
  }

  @Test
  void aSolverThatOverranDoesNotLead() throws IOException {
    enter("late", "overran", Double.NaN, 5);
    enter("prompt", "stopped", Double.NaN, 8);

    assertThat(league().entries()).extracting(Entry::solver).containsExactly("prompt", "late");
  }

  @Test
  void anExactCostRefutesABoundAndABoundRefutesASimulation() throws IOException {
    enter("liar", "ok", 60, 70);
    enter("honest", "ok", 40, 50);
    enter("lucky", "ok", Double.NaN, 29, 30, 31);
    League league = league();

    assertThat(league.bestBound()).isEqualTo(40);
    assertThat(league.entries()).allMatch(entry -> entry.cost() >= 40);
    assertThat(league.leader().orElseThrow().solver()).isEqualTo("honest");
    assertThat(String.join("\n", LeagueTables.remarks(league)))
        .contains("its bound is false", "lucky: The simulation came out clearly below");
  }

  @Test
  void rewardsAreTheOffsetLessTheCost() throws IOException {
    enter("one", "ok", Double.NaN, 57);
    table.add("one", "made-up,ok,", 1, "reward-offset", 400);

    assertThat(LeagueTables.solvers(league()).get(1)).startsWith("one", "57", "343");
  }
}
