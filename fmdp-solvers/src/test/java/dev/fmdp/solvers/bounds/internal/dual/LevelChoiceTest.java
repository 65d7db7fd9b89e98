package dev.fmdp.solvers.bounds.internal.dual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.model.ComponentType;
import dev.fmdp.model.Model;
import dev.fmdp.model.Scenario;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LevelChoiceTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private static LevelChoice choice(Model model, double seconds, int width, int phases) {
    DualSizing sizing = new DualSizing(model);
    return new LevelChoice(
        sizing,
        new LevelChoice.Allowance(seconds, seconds / 100, 1e-4, width, phases),
        sizing::seconds);
  }

  @Test
  void oneMoreComponentNeverWidensTheFirstWindow() {
    List<Integer> widths =
        IntStream.of(10, 999, 1000, 1001, 10_000, 100_000)
            .mapToObj(
                size -> choice(Scenario.VARIED_RING.model(size), 20, 0, 0).first(() -> 1).width())
            .toList();
    assertThat(widths).isSortedAccordingTo(Comparator.reverseOrder()).startsWith(3, 3, 3, 3);
    assertThat(widths.get(5)).isLessThan(3);
  }

  @Test
  void componentsThatShareNothingGetPhasesAndNoWidth() {
    Model ring = Scenario.SMALL_RING.model(50);
    ComponentType alone =
        ComponentType.builder("alone", ring.states())
            .options(ring.type(0).options())
            .rule(List.of("*"), Map.of("worn", 1.0))
            .build();
    LevelChoice choice =
        choice(
            Model.builder(ring.states()).discount(0.9).capacity(2).components(alone, 50).build(),
            60,
            0,
            0);
    Level next =
        choice
            .next(choice.first(() -> 1), 0.1, NEVER, () -> 0.05, (level, expected) -> expected)
            .orElseThrow();
    assertThat(next.width()).isEqualTo(1);
    assertThat(next.phases()).isGreaterThan(choice.first(() -> 1).phases());
  }

  @Test
  void aWiderWindowIsTakenOnlyWhileItGains() {
    LevelChoice choice = choice(Scenario.VARIED_RING.model(100), 60, 0, 0);
    Level first = choice.first(() -> 1);
    assertThat(
            choice
                .next(first, 0.05, 0.03, () -> 0, (level, expected) -> expected)
                .orElseThrow()
                .width())
        .isEqualTo(first.width() + 1);
    assertThat(choice.next(first, 0.05, 1e-4, () -> 0, (level, expected) -> expected)).isEmpty();
    assertThat(choice.next(first, 1e-4, 0.03, () -> 0, (level, expected) -> expected)).isEmpty();
  }

  @Test
  void timeThatIsSpentIsGone() {
    LevelChoice choice = choice(Scenario.VARIED_RING.model(1000), 10, 0, 0);
    assertThat(
            choice.next(choice.first(() -> 1), 0.05, 0.03, () -> 0, (level, expected) -> expected))
        .isPresent();
    IntStream.range(0, 50).forEach(again -> choice.spend(choice.first(() -> 1)));
    assertThat(
            choice.next(choice.first(() -> 1), 0.05, 0.03, () -> 0, (level, expected) -> expected))
        .isEmpty();
  }

  @Test
  void whatTheUserFixedStaysFixedHoweverSlow() {
    LevelChoice choice = choice(Scenario.VARIED_RING.model(1000), 1e-3, 5, 2);
    assertThat(choice.first(() -> 1)).isEqualTo(new Level(5, 5, 2));
    assertThat(
            choice(Scenario.VARIED_RING.model(100), 1e6, 3, 2)
                .next(new Level(3, 3, 2), 0.5, 0.5, () -> 0.5, (level, expected) -> expected))
        .isEmpty();
  }

  @Test
  void aLongSystemStartsWithPhasesOnlyIfTheyGain() {
    LevelChoice choice = choice(Scenario.VARIED_RING.model(10_000), 80, 0, 0);
    assertThat(choice.first(() -> 0.02).phases()).isEqualTo(4);
    assertThat(choice.first(() -> 0)).isEqualTo(new Level(3, 3, 1));
  }

  @Test
  void aLevelThatGainsNothingOnTheSampleIsNotSolved() {
    LevelChoice choice = choice(Scenario.VARIED_RING.model(100), 60, 0, 0);
    assertThat(choice.next(choice.first(() -> 1), 0.05, 0.03, () -> 0, (level, expected) -> 0))
        .isEmpty();
  }

  @Test
  void aSlowLevelIsOnlyForAWideGap() {
    LevelChoice choice = choice(Scenario.VARIED_RING.model(1000), 60, 0, 0);
    assertThat(
            choice.next(choice.first(() -> 1), 0.05, 0.03, () -> 0, (level, expected) -> expected))
        .isPresent();
    assertThat(
            choice.next(choice.first(() -> 1), 0.02, 0.03, () -> 0, (level, expected) -> expected))
        .isEmpty();
  }
}
