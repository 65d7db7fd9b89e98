package dev.fmdp.solvers.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.model.Action;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.Scenario;
import dev.fmdp.model.State;
import dev.fmdp.solvers.Settings;
import dev.fmdp.solvers.problems.internal.Catalogue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ProblemsTest {
  @ParameterizedTest
  @CsvSource({
    "road:200,realistic/road-200",
    "bridges-500,realistic/bridges-500",
    "cbm:4,format-2/cbm-4-of-4",
    "cbm:4:needs=2,format-2/cbm-2-of-4",
    "imprl-1-of-5,format-2/imprl-1-of-5",
    "imprl-k-of-5:needs=3,format-2/imprl-3-of-5",
    "imprl-5-of-5,format-2/imprl-5-of-5",
    "sysadmin,format-2/sysadmin-1",
    "sysadmin:instance=2,format-2/sysadmin-2",
    "sysadmin-10,format-2/sysadmin-10"
  })
  void equalsItsReferenceFiles(String scenario, String name) throws Exception {
    Path file = Path.of(getClass().getResource("/reference/" + name + ".json").toURI());
    Instance expected = Problems.instance(file.toString());
    Instance actual = Problems.instance(scenario);

    assertThat(actual.model()).isEqualTo(ModelFiles.read(file));
    assertThat(actual.start()).isEqualTo(expected.start());
  }

  @ParameterizedTest
  @EnumSource(Scenario.class)
  void everyScenarioIsAProblem(Scenario scenario) {
    assertThat(Problems.instance(scenario.id(), 5).model()).isEqualTo(scenario.model(5));
  }

  @Property(tries = 20, seed = "1")
  void stocksHaveAnySizeAndSomeCapacity(@ForAll @IntRange(min = 1, max = 300) int size) {
    for (String id : List.of("road", "bridges")) {
      Model model = Problems.instance(id + ":seed=" + size, size).model();

      assertThat(model.size()).isEqualTo(size);
      assertThat(model.capacity()).isBetween(1, Math.max(1, size / 10));
    }
  }

  @Property(tries = 20, seed = "2")
  void pipesOfAnySizeAreOneNetworkOfTheReferenceType(
      @ForAll @IntRange(min = 1, max = 300) int size) {
    Model reference = ModelFiles.read(Path.of("../test-data/reference/format-2/pipes-6.json"));
    Model model = Problems.instance("pipes:seed=" + size, size).model();
    Action all = Action.of(IntStream.generate(() -> 1).limit(size).toArray());

    assertThat(model.types()).isEqualTo(reference.types());
    assertThat(model.terms().withoutCapacity()).isEqualTo(reference.terms().withoutCapacity());
    assertThat(model.runCount(all)).isEqualTo(1);
    assertThat(IntStream.range(0, size).map(k -> model.neighbourhood().neighbours(k).length).sum())
        .isEqualTo(Math.min(size * (size - 1), 2 * Math.round(1.2f * size)));
  }

  @Test
  void sysAdminPaysOneForEachComputerThatIsUpInEachEpoch() {
    assertThat(Problems.suites().get("sysadmin"))
        .hasSize(10)
        .map(Problems::instance)
        .allSatisfy(each -> assertThat(each.rewardOffset()).hasValue(40.0 * each.model().size()));
  }

  @Test
  void thePanelHasNineDifferentSystemsThatStartWorn() {
    List<Instance> panel = Problems.suites().get("panel").stream().map(Problems::instance).toList();

    assertThat(panel).map(Instance::model).hasSize(9).doesNotHaveDuplicates();
    assertThat(panel).noneMatch(each -> each.start().equals(each.model().bestState()));
  }

  @Test
  void aNameOrAFileMayFixTheSize(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("ring.v2.json");
    ModelFiles.write(Scenario.SMALL_RING.model(3), file);

    assertThat(Problems.fixedSize("road")).isEmpty();
    assertThat(Problems.fixedSize("road:7")).hasValue(7);
    assertThat(Problems.fixedSize("imprl-k-of-5")).hasValue(5);
    assertThat(Problems.instance(file.toString(), 9).start()).isEqualTo(State.of(2, 2, 2));

    Files.writeString(folder.resolve("ring.v2.state"), "worn\r\ngood\r\nfailed\r\n");
    assertThat(Problems.instance(file.toString()).start()).isEqualTo(State.of(1, 2, 0));

    Files.writeString(folder.resolve("ring.v2.state"), "worn,good");
    assertThatThrownBy(() -> Problems.instance(file.toString()))
        .hasMessageContaining("ring.v2.state");
  }

  @ParameterizedTest
  @CsvSource({
    "raod,did you mean 'road'",
    "road:0,from 1 to",
    "road:many,neither a number",
    "road:sede=2,did you mean 'seed'",
    "road-200:30,two numbers",
    "cbm:3:needs=4,cannot need 4",
    "imprl-k-of-5:3,has 5 components",
    "realistic,is a suite",
    "nowhere.json,nowhere.json"
  })
  void refusesABadName(String scenario, String message) {
    assertThatThrownBy(() -> Problems.instance(scenario))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesAnEntryWhoseNameIsTaken() {
    Problem rival =
        new Problem() {
          @Override
          public String id() {
            return "rival";
          }

          @Override
          public String description() {
            return "takes another problem's name";
          }

          @Override
          public Instance instance(int components, Settings settings) {
            return Instance.of(Scenario.CASCADE.model(components));
          }

          @Override
          public List<SuiteEntry> suiteEntries() {
            return List.of(SuiteEntry.of("mine", "road-200", 3));
          }
        };

    assertThatThrownBy(() -> new Catalogue(List.of(Problems.byId("road"), rival)))
        .hasMessageContaining("'road-200'");
  }
}
