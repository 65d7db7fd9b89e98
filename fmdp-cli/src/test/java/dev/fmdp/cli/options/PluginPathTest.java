package dev.fmdp.cli.options;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.cli.Run;
import dev.fmdp.learning.Agent;
import dev.fmdp.learning.LearnRequest;
import dev.fmdp.learning.Learner;
import dev.fmdp.model.Action;
import dev.fmdp.model.Feature;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Policy;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Solution;
import dev.fmdp.solvers.SolveRequest;
import dev.fmdp.solvers.Solver;
import dev.fmdp.solvers.StopReason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginPathTest {
  private static final Path MODEL = Run.reference("small-ring-4.json");

  @TempDir Path folder;

  /** A solver that never acts, and fails on request. */
  public static class Idle implements Solver {
    private static final Setting<String> FAULT = Setting.ofText("fault", "none", "How to fail");

    @Override
    public String id() {
      return "idle";
    }

    @Override
    public String description() {
      return "Never acts";
    }

    @Override
    public List<Setting<?>> settings() {
      return List.of(FAULT);
    }

    @Override
    public Solution solve(SolveRequest request) {
      return switch (request.settings().get(FAULT)) {
        case "bug" -> throw new IllegalStateException("a bug");
        case "memory" -> throw new OutOfMemoryError("Java heap space");
        case "overreach" ->
            Solution.of(this, request, s -> Action.of(1, 1, 1, 1), StopReason.COMPLETED);
        default -> Solution.of(this, request, s -> Action.none(s.size()), StopReason.COMPLETED);
      };
    }
  }

  /** Takes a built-in solver's id. */
  public static final class Impostor extends Idle {
    @Override
    public String id() {
      return "exact";
    }
  }

  /** Maintains a worn first component from epoch 2 on, and never before. */
  public static final class Late extends Idle {
    @Override
    public Solution solve(SolveRequest request) {
      Policy policy =
          new Policy() {
            @Override
            public Action recommend(State state) {
              return recommend(state, 0);
            }

            @Override
            public Action recommend(State state, int epoch) {
              return Action.of(epoch >= 2 && state.get(0) == 1 ? 1 : 0, 0, 0, 0);
            }

            @Override
            public int stationaryFrom() {
              return 2;
            }

            @Override
            public OptionalDouble value(State state) {
              return OptionalDouble.of(7);
            }
          };
      return Solution.of(this, request, policy, StopReason.COMPLETED);
    }
  }

  /** Knows only wear that ignores neighbours, which a blueprint alone cannot rule out. */
  public static final class Narrow implements Learner {
    @Override
    public String id() {
      return "narrow";
    }

    @Override
    public String description() {
      return "Ignores neighbours";
    }

    @Override
    public Set<Feature> supports() {
      return Set.of(Feature.RING, Feature.SHARED_SETUP, Feature.CAPACITY);
    }

    @Override
    public Agent start(LearnRequest request) {
      throw new IllegalStateException("must not be started");
    }
  }

  private Path register(String className) throws IOException {
    return register(Solver.class, className);
  }

  private Path register(Class<?> kind, String className) throws IOException {
    Path services = Files.createDirectories(folder.resolve("plugin/META-INF/services"));
    Files.writeString(services.resolve(kind.getName()), className);
    return folder.resolve("plugin");
  }

  @Test
  void aPluginIsThereOnlyWhenNamedBeforeOrAfterTheCommand() throws IOException {
    Path plugin = register(Idle.class.getName());

    assertThat(Run.fmdp("--plugins", plugin, "list").text()).contains("Never acts", "fault=none");
    assertThat(Run.fmdp("list", "--plugins", plugin).text()).contains("Never acts");
    assertThat(Run.fmdp("list").text()).doesNotContain("Never acts");
  }

  @Test
  void itsPolicyAsksForIt() throws IOException {
    Path plugin = register(Idle.class.getName());
    Path policy = folder.resolve("policy.json");
    Run.fmdp("solve", MODEL, "--solver", "idle", "--plugins", plugin, "--out", policy).text();

    assertThat(Run.fmdp("evaluate", policy, "--plugins", plugin).text()).contains("Expected cost");
    assertThat(Run.fmdp("evaluate", policy).refusal()).contains("'idle'", "--plugins");
  }

  @Test
  void recommendAsksThePolicyForTheEpoch() throws IOException {
    Path plugin = register(Late.class.getName());
    Path policy = folder.resolve("policy.json");
    Run.fmdp("solve", MODEL, "--solver=idle", "--plugins", plugin, "--out", policy).text();
    IntFunction<Run> at =
        epoch ->
            Run.fmdp(
                "recommend",
                policy,
                "--plugins",
                plugin,
                "--state=worn,3,3,3",
                "--json",
                "--epoch=" + epoch);

    assertThat(at.apply(0).json().get("value").asDouble()).isEqualTo(7);
    assertThat(at.apply(1).json().get("runs")).isEmpty();
    assertThat(at.apply(2).json().get("runs")).hasSize(1);
    assertThat(at.apply(2).json().get("value").isNull()).isTrue();
    assertThat(at.apply(-1).refusal()).contains("--epoch must be 0 or more");
  }

  @Test
  void aLearnerIsRefusedAFeatureThatItDoesNotList() throws IOException {
    String plugins = "--plugins=" + register(Learner.class, Narrow.class.getName());
    Path template = Run.ROOT.resolve("examples/road-template.yaml");
    Path log = Run.ROOT.resolve("examples/road-simulated.csv");
    String cause = "narrow does not handle wear that depends on neighbours";

    assertThat(Run.fmdp("learn", MODEL, "--learner=narrow", "--epochs=1", plugins).refusal())
        .contains(cause);
    assertThat(
            Run.fmdp("plan", template, "--log", log, "--budget=none", "--learner=narrow", plugins)
                .refusal())
        .contains(cause);
    assertThat(Run.fmdp("list", plugins).text()).contains("supports: ring, shared-setup, capacity");
  }

  @Test
  void namesAClashAndAMissingClass() throws IOException {
    assertThat(Run.fmdp("list", "--plugins", register(Impostor.class.getName())).refusal())
        .contains("Impostor", "both have the id 'exact'");
    assertThat(Run.fmdp("list", "--plugins", register("org.example.Gone")).refusal())
        .contains("cannot be loaded", "org.example.Gone");
  }

  @Test
  void refusesAPlaceWithNoPlugin() throws IOException {
    assertThat(Run.fmdp("list", "--plugins", folder).refusal()).contains("registers no plugin");
    Path jar = folder.resolve("some.jar");
    assertThat(Run.fmdp("list", "--plugins", jar).refusal()).contains("some.jar: no such file");
    Files.writeString(jar, "not a jar");
    assertThat(Run.fmdp("list", "--plugins", folder).refusal()).contains("some.jar: is not a jar");
  }

  @ParameterizedTest
  @CsvSource({"bug,PluginPathTest$Idle", "memory,JAVA_OPTS=-Xmx"})
  void aFailureGivesOneMessageAndCodeOne(String fault, String message) throws IOException {
    Run run = planWith(fault);

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
  }

  @Test
  void anIllegalActionNeverReachesAPlan() throws IOException {
    assertThat(planWith("overreach").refusal()).contains("has no option");
  }

  private Run planWith(String fault) throws IOException {
    Path plugin = register(Idle.class.getName());
    return Run.fmdp("plan", MODEL, "--plugins", plugin, "--solver=idle", "--set=fault=" + fault);
  }
}
