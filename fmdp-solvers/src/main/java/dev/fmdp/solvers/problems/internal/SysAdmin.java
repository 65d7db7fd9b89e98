package dev.fmdp.solvers.problems.internal;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.NeighbourCount;
import dev.fmdp.model.Option;
import dev.fmdp.solvers.Setting;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.Instance;
import dev.fmdp.solvers.problems.Problem;
import dev.fmdp.solvers.problems.PublishedScore;
import dev.fmdp.solvers.problems.SuiteEntry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * SysAdmin, as in the 2011 International Probabilistic Planning Competition: a network of computers
 * of which one may be rebooted in each epoch. There a reboot shows only in the next epoch, so here
 * it passes through a state in which neighbours still see the computer as it was.
 */
public final class SysAdmin implements Problem {
  private static final String ORIGIN = "the 2011 International Probabilistic Planning Competition";
  private static final String SCORES = "mike-gimelfarb/ICAPS2024Exp";
  private static final List<String> STATES =
      List.of("down", "rebooting-down", "rebooting-up", "up");
  private static final int HORIZON = 40;
  private static final double REBOOT_COST = 0.75;

  /** The episodes behind each published mean, and the normal quantile of a 95% interval. */
  private static final int EPISODES = 20;

  private static final double QUANTILE = 1.96;

  /** A published mean reward, and the standard deviation of its episodes. */
  private record Reward(double mean, double deviation) {}

  /**
   * An instance, apart from its network.
   *
   * @param recovery the chance in percent that a computer that is down comes up by itself
   */
  private record Case(int computers, int recovery, Reward prost, Reward jaxPlan) {}

  private static final List<Case> CASES =
      List.of(
          new Case(10, 5, new Reward(335.9, 14.3), new Reward(348.3, 19.5)),
          new Case(10, 5, new Reward(309.8, 31.4), new Reward(317.1, 47.0)),
          new Case(20, 4, new Reward(543.9, 79.7), new Reward(539.2, 73.8)),
          new Case(20, 4, new Reward(496.1, 89.9), new Reward(493.4, 104.4)),
          new Case(30, 3, new Reward(611.1, 78.4), new Reward(600.2, 87.5)),
          new Case(30, 3, new Reward(546.9, 76.4), new Reward(552.8, 100.3)),
          new Case(40, 2, new Reward(649.2, 65.9), new Reward(659.6, 81.3)),
          new Case(40, 2, new Reward(524.5, 82.4), new Reward(541.1, 73.2)),
          new Case(50, 1, new Reward(745.7, 80.3), new Reward(787.9, 66.2)),
          new Case(50, 1, new Reward(550.8, 52.8), new Reward(573.2, 59.9)));

  /** The optimal rewards of the first instances, only to be shown beside results. */
  private static final List<Double> OPTIMA = List.of(342.6804637, 312.8292728);

  private static final Setting<Integer> INSTANCE =
      Setting.ofInt("instance", 1, 1, CASES.size(), "the competition's instance");

  @Override
  public String id() {
    return "sysadmin";
  }

  @Override
  public String description() {
    return "SysAdmin, from "
        + ORIGIN
        + ": 10 to 50 computers in a network, and one reboot in each of 40 epochs";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(INSTANCE);
  }

  @Override
  public OptionalInt fixedSize(Settings settings) {
    return OptionalInt.of(CASES.get(settings.get(INSTANCE) - 1).computers());
  }

  @Override
  public List<SuiteEntry> suiteEntries() {
    return IntStream.rangeClosed(1, CASES.size())
        .mapToObj(
            i ->
                SuiteEntry.of(id(), id() + "-" + i, CASES.get(i - 1).computers())
                    .with(INSTANCE.key(), i))
        .toList();
  }

  @Override
  public Instance instance(int components, Settings settings) {
    int index = settings.get(INSTANCE) - 1;
    Case own = CASES.get(index);
    double allUp = HORIZON * own.computers();
    Instance instance =
        Instance.of(model(network(index), own.recovery()))
            .withCredit("The model is from " + ORIGIN + ".")
            .withRewardOffset(allUp)
            .withPublishedScore(score("PROST", allUp, own.prost()))
            .withPublishedScore(score("JaxPlan", allUp, own.jaxPlan()));
    return index < OPTIMA.size()
        ? instance.withPublishedScore(
            PublishedScore.of(
                "optimum",
                allUp - OPTIMA.get(index),
                "an exact solver in NumPy, which shares no code with fmdp"))
        : instance;
  }

  private static PublishedScore score(String method, double allUp, Reward reward) {
    return PublishedScore.of(method, allUp - reward.mean(), SCORES)
        .withHalfWidth(QUANTILE * reward.deviation() / Math.sqrt(EPISODES))
        .withNote("mean of " + EPISODES + " episodes, best of three time limits");
  }

  private static Model model(String network, int recovery) {
    Model.Builder model = Model.builder(STATES).network().discount(1).horizon(HORIZON).capacity(1);
    Map<Integer, ComponentType> types = new HashMap<>();
    String[] computers = network.split(",", -1);
    for (int k = 1; k <= computers.length; k++) {
      List<String> neighbours =
          Stream.of(computers[k - 1].split(" "))
              .filter(each -> !each.isEmpty())
              .map(each -> "c" + each)
              .toList();
      ComponentType type = types.computeIfAbsent(neighbours.size(), count -> type(count, recovery));
      model.component(new Component("c" + k, type, 1, false)).neighbours("c" + k, neighbours);
    }
    return model.build();
  }

  /** One that is up stays so with chance 0.45 + 0.5 (1 + neighbours up) / (1 + neighbours). */
  private static ComponentType type(int neighbours, int recovery) {
    ComponentType.Builder type =
        ComponentType.builder("with-" + neighbours, STATES)
            .option("down", Option.NONE, 1)
            .option("down", "reboot", 1 + REBOOT_COST, Map.of("rebooting-down", 1.0))
            .option("up", "reboot", REBOOT_COST, Map.of("rebooting-up", 1.0))
            .rule("down", List.of(), up(recovery / 100.0))
            .rule("rebooting-down", List.of(), up(1))
            .rule("rebooting-up", List.of(), up(1));
    for (int down = 0; down <= neighbours; down++) {
      type.rule(
          "up",
          List.of(NeighbourCount.exactly(down, "down", "rebooting-down")),
          up(0.45 + 0.5 * (1 + neighbours - down) / (1 + neighbours)));
    }
    return type.build();
  }

  /** Twelve decimals keep the model's file free of rounding noise. */
  private static Map<String, Double> up(double chance) {
    double units = Math.rint(1e12 * chance);
    return Map.of("up", units / 1e12, "down", (1e12 - units) / 1e12);
  }

  private static String network(int index) {
    return Resources.text("sysadmin.txt")
        .lines()
        .filter(line -> !line.startsWith("#"))
        .toList()
        .get(index);
  }
}
