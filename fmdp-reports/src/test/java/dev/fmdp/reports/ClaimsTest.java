package dev.fmdp.reports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.reports.Finding.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each verdict must follow the tables, whichever way they point. */
class ClaimsTest {
  @TempDir Path folder;

  private List<Claim> claims(Tables table, String source) throws IOException {
    return StudyReport.read(List.of(table.write(folder))).claims().stream()
        .filter(claim -> claim.source().equals(source))
        .toList();
  }

  private static List<Verdict> verdicts(List<Claim> claims, Function<Claim, Finding> side) {
    return claims.stream().map(side).map(Finding::verdict).toList();
  }

  @Test
  void accuracy() throws IOException {
    Tables table = new Tables("accuracy", "components");
    for (int k = 4; k <= 10; k++) {
      table.add("fvi-printed", k, 1, "value-error", 3).add("fvi-printed", k, 1, "policy-loss", 1);
      table.add("fvi", k, 1, "value-error", k * k / 4.0).add("fvi", k, 1, "policy-loss", 30);
    }
    List<Claim> claims = claims(table, "Figure 1a");
    assertThat(verdicts(claims, Claim::printed)).containsOnly(Verdict.HOLDS);
    assertThat(verdicts(claims, Claim::ours))
        .containsExactly(Verdict.PARTLY, Verdict.FAILS, Verdict.FAILS);
    assertThat(claims)
        .extracting(claim -> claim.ours().evidence())
        .startsWith("4 to 25%", "power 2.00");
    assertThat(verdicts(claims(table, "Table 3"), Claim::ours)).containsOnly(Verdict.NOT_MEASURED);
  }

  @Test
  void runTime() throws IOException {
    Tables table = new Tables("solve-time", "components");
    for (int k : new int[] {4, 6, 8, 30, 60, 90}) {
      table
          .add("flat", k, 1, "time", k <= 8 ? Math.pow(9, k) : Double.NaN)
          .add("fvi", k, 1, "time", k * k)
          .add("fvi-printed", k, 1, "time", Math.pow(10, k));
    }
    List<Claim> claims = claims(table, "Figure 1b");
    assertThat(verdicts(claims, Claim::ours)).containsOnly(Verdict.HOLDS);
    assertThat(verdicts(claims, Claim::printed)).containsOnly(Verdict.FAILS);
  }

  @Test
  void anErrorThatCannotGrowSettlesNothing() throws IOException {
    Tables table = new Tables("accuracy", "components");
    table
        .add("fvi-printed", 4, 1, "value-error", 98.3)
        .add("fvi-printed", 10, 1, "value-error", 99.4);

    assertThat(claims(table, "Figure 1a").get(1).printed())
        .isEqualTo(
            new Finding(
                "fvi-printed", Verdict.UNDECIDED, "already 98.3 to 99.4%, with no room to grow"));
  }

  @Test
  void growthOnThePapersSizesCountsAndTwoSizesShowNone() throws IOException {
    Tables table = new Tables("solve-time", "scenario,components");
    for (int k = 8; k <= 10; k++) {
      table
          .add("flat", "small," + k, 1, "time", Math.pow(9, k))
          .add("fvi-printed", "small," + k, 1, "time", Math.pow(3, k))
          .add("fvi-printed", "large," + 10 * k, 1, "time", k)
          .add("fvi", "small," + k, 1, "time", k == 10 ? Double.NaN : k);
    }
    Claim claim = claims(table, "Figure 1b").get(1);

    assertThat(claim.printed().verdict()).isEqualTo(Verdict.PARTLY);
    assertThat(claim.printed().evidence())
        .contains("power 9.8 over K = 8 to 10 (small)", "power 1.0 over K = 80 to 100 (large)");
    assertThat(claim.ours().verdict()).isEqualTo(Verdict.UNDECIDED);
  }

  @Test
  void table3IsNotHeldAgainstAnotherSystem() throws IOException {
    Tables table = new Tables("groups", "scenario,setupCost");
    table.add("pac", "road,1", 1, "groups", 4).add("pac", "road,50", 1, "groups", 1);

    assertThat(verdicts(claims(table, "Table 3"), Claim::printed))
        .containsExactly(Verdict.HOLDS, Verdict.NOT_MEASURED);
    assertThat(StudyReport.read(List.of(table.write(folder))).write(folder.resolve("page")))
        .content()
        .doesNotContain("<th>published</th>");
  }

  @Test
  void figure1bHasTheSolversThatTheTableCallsExactOrApproximate() throws IOException {
    Tables table = new Tables("solve-time", "components");
    for (int k = 4; k <= 5; k++) {
      table.add("lister", k, 1, "time", k).note("guarantee: optimal");
      table.add("prover", k, 1, "time", k).note("guarantee: bounded");
    }
    StudyReport.read(List.of(table.write(folder))).write(folder);

    assertThat(folder.resolve("charts/solve-time.csv"))
        .content()
        .contains("lister")
        .doesNotContain("prover");
    assertThat(folder.resolve("charts/solve-time-others.csv")).content().contains("prover");
  }

  @Test
  void groups() throws IOException {
    Tables table = new Tables("groups", "setupCost");
    Map.of(1, 4.2, 10, 2.9, 50, 0.8)
        .forEach(
            (cost, groups) ->
                table
                    .add("pac", cost, 1, "groups", groups)
                    .add("structure", cost, 1, "groups", 5 - groups));
    List<Claim> claims = claims(table, "Table 3");
    assertThat(verdicts(claims, Claim::printed)).containsOnly(Verdict.HOLDS);
    assertThat(verdicts(claims, Claim::ours)).containsOnly(Verdict.FAILS);
  }

  @Test
  void aRunThatNeverReachesItsGoalLeavesTheClaimOpen() throws IOException {
    Tables table = new Tables("samples-needed", "components");
    for (int k = 20; k <= 30; k++) {
      table
          .add("structure", k, 1, "samples", 100.0 * k)
          .add("pac", k, 1, "samples", k == 30 ? Double.NaN : k);
    }
    Claim claim = claims(table, "Figure 2a").get(0);
    assertThat(claim.ours().verdict()).isEqualTo(Verdict.HOLDS);
    assertThat(claim.printed())
        .isEqualTo(new Finding("pac", Verdict.UNDECIDED, "goal not reached in 1 of 11 runs"));
  }

  @Test
  void learnersAreComparedSeedBySeed() throws IOException {
    Tables table = new Tables("learned-cost", "components");
    for (int seed = 1; seed <= 4; seed++) {
      // The seeds differ far more than the learners, so only pairing can tell these apart.
      double luck = 100.0 * seed;
      table.add("structure", 20, seed, "cost", luck).add("pac", 20, seed, "cost", luck * 1.5);
      table
          .add("fixed-0", 20, seed, "cost", luck * 1.02)
          .add("fixed-1", 20, seed, "cost", luck * (seed % 2 == 0 ? 1.03 : 0.98));
    }
    Claim claim = claims(table, "Figure 2b").get(0);
    assertThat(claim.ours().verdict()).isEqualTo(Verdict.PARTLY);
    assertThat(claim.ours().evidence()).startsWith("fixed-0 +2%");
    assertThat(claim.printed().verdict()).isEqualTo(Verdict.FAILS);
  }
}
