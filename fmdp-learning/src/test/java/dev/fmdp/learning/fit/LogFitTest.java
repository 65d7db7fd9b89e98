package dev.fmdp.learning.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.learning.estimate.TransitionSink;
import dev.fmdp.learning.log.InspectionLog;
import dev.fmdp.learning.log.LogReader;
import dev.fmdp.model.Action;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Degradation;
import dev.fmdp.model.Layout;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.Simulator;
import dev.fmdp.model.State;
import dev.fmdp.model.Template;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logs are simulated from known models, which the fit must find again. */
class LogFitTest {
  private static final List<String> STATES = List.of("poor", "fair", "good");

  @TempDir Path folder;

  /** A good component wears faster when one {@code radius} places away is poor. */
  private static ComponentType type(
      String name, int radius, double sealWorks, double replacementWorks) {
    return ComponentType.builder(name, STATES)
        .option(
            "poor", "replace", 9, Map.of("good", replacementWorks, "poor", 1 - replacementWorks))
        .option("fair", "seal", 2, Map.of("good", sealWorks, "fair", 1 - sealWorks))
        .degradation(
            Degradation.of(
                3,
                radius,
                window -> {
                  double wear =
                      radius > 0 && (window[0] == 0 || window[2 * radius] == 0) ? 0.5 : 0.1;
                  return switch (window[radius]) {
                    case 0 -> new double[] {1, 0, 0};
                    case 1 -> new double[] {0.3, 0.7, 0};
                    default -> new double[] {0, wear, 1 - wear};
                  };
                }))
        .build();
  }

  private static Model model(ComponentType... types) {
    Model.Builder model = Model.builder(STATES).discount(0.9);
    for (int k = 0; k < 300; k++) {
      model.components(types[k % types.length], 1);
    }
    return model.build();
  }

  private InspectionLog simulate(Model truth, Template template) throws IOException {
    Simulator simulator = Simulator.of(truth, truth.bestState(), 1);
    SplittableRandom random = new SplittableRandom(2);
    StringBuilder text = new StringBuilder("id,type,time,state,action\n");
    for (int epoch = 0; epoch < 80; epoch++) {
      State state = simulator.state();
      Action action =
          Action.of(
              Arrays.stream(state.toArray())
                  .map(level -> level < 2 && random.nextInt(4) == 0 ? 1 : 0)
                  .toArray());
      List<String> names = truth.actionNames(state, action);
      for (int k = 0; k < truth.size(); k++) {
        text.append(
                String.join(
                    ",",
                    "c" + k,
                    truth.type(k).name(),
                    "" + epoch,
                    STATES.get(state.get(k)),
                    names.get(k)))
            .append('\n');
      }
      simulator.step(action);
    }
    return read(template, text.toString());
  }

  private InspectionLog read(Template template, String text) throws IOException {
    return LogReader.of(template).read(Files.writeString(folder.resolve("log.csv"), text));
  }

  @Test
  void eachTypeGetsItsOwnRadius() throws IOException {
    Model truth = model(type("a", 0, 0.6, 1), type("b", 1, 0.6, 1), type("c", 2, 0.6, 1));
    LogFit fit = LogFit.of(simulate(truth, Template.of(truth)));
    assertThat(fit.model().types()).extracting(ComponentType::radius).containsExactly(0, 1, 2);
    TypeFit wide = fit.types().get(2);
    assertThat(wide.heldOutLoss(2)).isLessThan(wide.heldOutLoss(1) - 0.01);
    Degradation wear = fit.model().type(1).degradation();
    assertThat(wear.probability(26, 1)).as("among good ones").isCloseTo(0.1, within(0.03));
    assertThat(wear.probability(8, 1)).as("after a poor one").isCloseTo(0.5, within(0.06));
    assertThat(ModelFiles.parse(ModelFiles.toJson(fit.model()), "fitted")).isEqualTo(fit.model());
  }

  @ParameterizedTest
  @CsvSource({"0.9,0.5,1", "1,0.5,0.7", "0,0.8,1"})
  void outcomesAreToldApartFromTheWearThatFollows(
      double stated, double sealWorks, double replacementWorks) throws IOException {
    Template template = Template.of(model(type("a", 1, stated, 1)));
    LogFit fit = LogFit.of(simulate(model(type("a", 1, sealWorks, replacementWorks)), template));
    List<ActionFit> actions = fit.types().get(0).actions();
    assertThat(actions.get(0).fitted().probability(2))
        .isCloseTo(replacementWorks, within(replacementWorks == 1 ? 0 : 0.04));
    assertThat(actions.get(1).fitted().probability(2)).isCloseTo(sealWorks, within(0.04));
    assertThat(fit.log().unused().values()).containsOnly(0L);
    assertThat(Stream.of(fit.types().get(0).counts()).flatMapToLong(Arrays::stream).sum())
        .isEqualTo(300 * 79);
  }

  @Test
  void countsKeepUnknownNeighboursAndStartAfterTheAction() throws IOException {
    InspectionLog log =
        read(
            Template.of(model(type("a", 0, 1, 1))),
            """
            id,2020,2021,action 2020
            a,good,fair,
            b,NA,good,
            c,good,good,
            d,poor,good,replace
            e,poor,good,
            f,fair,poor,
            """);
    LogFit fit = LogFit.atRadius(log, 1);
    assertThat(fit.types().get(0).counts())
        .isEqualTo(new long[][] {{0, 0, 0}, {1, 0, 0}, {0, 1, 2}});
    assertThat(fit.types().get(0).heldOutLoss(0)).isNaN();
    assertThat(fit.warnings()).singleElement().asString().contains("2 states", "largely a guess");
  }

  @Test
  void windowsStopAtAGapAndWrapRoundARing() throws IOException {
    Model line = model(type("a", 0, 1, 1));
    assertThat(
            windows(
                read(
                    Template.of(line),
                    "id,route,2020,2021\na,N,poor,poor\nb,N,fair,fair\nc,S,poor,poor")))
        .containsExactly("[2, 0, 1]", "[0, 1, 2]", "[2, 0, 2]");
    assertThat(
            windows(
                read(
                    Template.of(line.toBuilder().layout(Layout.RING).build()),
                    "id,2020,2021\na,poor,poor\nb,fair,fair\nc,,poor")))
        .containsExactly("[-1, 0, 1]", "[0, 1, -1]");
  }

  private static List<String> windows(InspectionLog log) {
    List<String> windows = new ArrayList<>();
    LogFit.of(log)
        .replay(
            1,
            new TransitionSink() {
              @Override
              public void outcome(
                  int component, int state, int option, int afterAction, double weight) {
                assertThat(afterAction).isEqualTo(state);
              }

              @Override
              public void wear(int component, int[] window, int next, double weight) {
                windows.add(Arrays.toString(window));
              }
            });
    return windows;
  }

  @Test
  void saysWhyThereIsNothingToFit() {
    Template template = Template.of(model(type("a", 0, 1, 1)));
    assertThatThrownBy(() -> LogFit.of(read(template, "id,year,grade\na,2020,good")))
        .hasMessageContaining("only one round");
    assertThatThrownBy(() -> LogFit.of(read(template, "id,year,grade\na,2020,good\nb,2021,good")))
        .hasMessageContaining("no component has a known grade at two inspections");
  }
}
