package dev.fmdp.cli.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fmdp.cli.Run;
import dev.fmdp.model.Action;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.StopReason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  @TempDir Path folder;

  /** Never maintains, and misbehaves on request. */
  public static final class Unruly implements Solver {
    private static final Setting<String> FAULT = Setting.ofText("fault", "none", "How to fail");

    @Override
    public String id() {
      return "unruly";
    }

    @Override
    public String description() {
      return "Misbehaves";
    }

    @Override
    public List<Setting<?>> settings() {
      return List.of(FAULT);
    }

    @Override
    public Solution solve(SolveRequest request) {
      String fault = request.settings().get(FAULT);
      while (fault.equals("hang") || (fault.equals("wait") && !request.monitor().cancelled())) {
        LockSupport.parkNanos(10_000_000);
      }
      if (fault.equals("throw")) {
        throw new IllegalStateException("<b>broken</b>");
      }
      if (fault.equals("exit")) {
        Runtime.getRuntime().halt(7);
      }
      Policy policy =
          state -> fault.equals("illegal") ? Action.of(9, 9, 9, 9) : Action.none(state.size());
      return Solution.of(
          this,
          request,
          policy,
          fault.equals("wait") ? StopReason.CANCELLED : StopReason.COMPLETED);
    }
  }

  private Path plugin() throws IOException {
    Path services = Files.createDirectories(folder.resolve("plugin/META-INF/services"));
    Files.writeString(services.resolve(Solver.class.getName()), Unruly.class.getName());
    return folder.resolve("plugin");
  }

  private static Map<String, JsonNode> bySolver(JsonNode result) {
    Map<String, JsonNode> rows = new HashMap<>();
    result.get("rows").forEach(row -> rows.put(row.get("solver").asText(), row));
    return rows;
  }

  /** The optimum and the cost of replacing on failure are an independent solver's. */
  @Test
  void ranksByTrueCostBesideThePublishedScoreAndResumes() {
    Object[] command = {
      "compare", "imprl-3-of-5", "--solvers", "run-to-failure,alp,exact", "--out", folder, "--json"
    };
    JsonNode result = Run.fmdp(command).json();
    Map<String, JsonNode> rows = bySolver(result);

    assertThat(result.get("rows").findValuesAsText("status"))
        .containsExactly("ok", "ok", "refused");
    assertThat(rows.get("exact").get("lowerBound").asDouble()).isCloseTo(1307.5593, within(1e-3));
    assertThat(rows.get("run-to-failure").get("cost").asDouble()).isCloseTo(1646.037, within(1e-3));
    assertThat(rows.get("run-to-failure").get("gap").asDouble())
        .isCloseTo(1646.037 / 1307.5593 - 1, within(1e-5));
    assertThat(rows.get("alp").get("cost").isNull()).isTrue();
    assertThat(folder.resolve("index.html"))
        .content()
        .contains("1,658", "noisy, paid inspection", "<svg")
        .doesNotContain("The paper claims");

    JsonNode again = Run.fmdp(command).json();
    assertThat(again.get("measured").asInt()).isZero();
    assertThat(again.get("rows")).isEqualTo(result.get("rows"));
  }

  /** The optimal reward is an independent solver's. */
  @Test
  void showsABoundOnTheCostAsAnUpperBoundOnTheReward() {
    JsonNode result =
        Run.fmdp(
                "compare",
                "sysadmin-1",
                "--solvers",
                "exact",
                "--runs",
                "40",
                "--out",
                folder,
                "--json")
            .json();

    assertThat(result.at("/models/0/rewardBound").asDouble())
        .isCloseTo(400 - 57.3195363, within(1e-6));
    assertThat(folder.resolve("index.html"))
        .content()
        .contains("reward is above 342.69", "PROST", "JaxPlan");
  }

  @Test
  void noSolverCanHangOrEndTheRace() throws IOException {
    String solvers =
        "unruly:fault=hang,unruly:fault=throw,unruly:fault=exit,unruly:fault=illegal,unruly:fault=wait";
    Path out = folder.resolve("out");
    Map<String, JsonNode> rows =
        bySolver(
            Run.fmdp(
                    "compare",
                    Run.reference("small-ring-4.json"),
                    "--plugins",
                    plugin(),
                    "--solvers",
                    solvers,
                    "--set",
                    "timeLimit=0.2",
                    "--out",
                    out,
                    "--json")
                .json());

    assertThat(rows.get("unruly:fault=hang").get("status").asText()).isEqualTo("overran");
    assertThat(List.of("throw", "exit", "illegal"))
        .extracting(fault -> rows.get("unruly:fault=" + fault).get("status").asText())
        .containsOnly("failed");
    assertThat(rows.get("unruly:fault=exit").get("notes").toString()).contains("code 7");
    assertThat(rows.get("unruly:fault=wait").get("cost").asDouble()).isPositive();
    assertThat(out.resolve("index.html"))
        .content()
        .contains("&lt;b&gt;broken")
        .doesNotContain("<b>broken");
  }

  private JsonNode raceOfTwins(String shard) throws IOException {
    return Run.fmdp(
            "compare",
            "lingering-ring:20",
            "--plugins=" + plugin(),
            "--solvers=unruly,run-to-failure",
            "--runs=40",
            "--shard=" + shard,
            "--out=" + folder,
            "--json")
        .json();
  }

  @Test
  void shardsArePairedOnceTheyAreMerged() throws IOException {
    for (String shard : List.of("1/3", "2/3", "3/3")) {
      raceOfTwins(shard);
    }
    JsonNode whole = raceOfTwins("1/1");

    // Here a failed unit renews itself, so the two are one policy and differ in no run.
    JsonNode second = whole.get("rows").get(1);
    assertThat(whole.get("resumed").asInt()).isEqualTo(2);
    assertThat(second.get("paired").asBoolean()).isTrue();
    assertThat(second.get("excess").asDouble()).isZero();
    assertThat(second.get("excessHalfWidth").asDouble())
        .isLessThan(2 * second.get("halfWidth").asDouble());
  }

  @Test
  void refusesBadInputBeforeAnyRun() {
    assertThat(Run.fmdp("compare", "road", "realistik").refusal()).contains("'realistic'");
    assertThat(Run.fmdp("compare", "road", "--solvers", "exakt").refusal()).contains("'exact'");
    assertThat(Run.fmdp("compare", "road", "--set", "widht=2").refusal()).contains("'width'");
    assertThat(Run.fmdp("compare", "road", "--set", "timeLimit=0").refusal()).contains("timeLimit");
    assertThat(Run.fmdp("compare", "road", "--solvers", "fvi:width=x").refusal()).contains("'x'");
    assertThat(Run.fmdp("compare", "road", "--shard", "1/2").refusal()).contains("--out");
  }
}
