package dev.fmdp.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkTest {
  private static final String FILE =
      """
      format: 2
      states: [failed, worn, good]
      layout: network
      discount: 0.9
      setupCost: 2
      types:
        pipe:
          options:
            - {state: worn, action: fix, cost: 5, to: {good: 1}}
          degradation:
            - {state: good, neighbours: {failed: {from: 1}}, to: {good: 0.5, worn: 0.5}}
            - {state: good, neighbours: {"worn,failed": 2}, to: {good: 0.75, worn: 0.25}}
            - {state: good, neighbours: {worn: {to: 1}}, to: {good: 1}}
            - {state: worn, to: {failed: 1}}
            - {state: failed, to: {failed: 1}}
      components:
        - {type: pipe, id: a, neighbours: [b, c]}
        - {type: pipe, id: b, neighbours: [c]}
        - {type: pipe, id: c}
        - {type: pipe, id: d, neighbours: [a]}
      """;

  private final Model model = ModelFiles.parse(FILE, "net.yaml");

  private double staysGood(String state) {
    return model.type(0).degradation().probability(model.window(0, model.parseState(state)), 2);
  }

  @Test
  void theFirstRuleThatTheCountsMatchWins() {
    assertEquals(0.5, staysGood("good,worn,failed,good"));
    assertEquals(0.75, staysGood("good,worn,worn,good"));
    assertEquals(1, staysGood("good,worn,good,failed"));
  }

  @Test
  void groupsFollowLinksBothWays() {
    assertEquals(List.of(List.of(0, 2, 3)), model.runs(Action.of(1, 0, 1, 1)));
    assertEquals(List.of(List.of(1, 2), List.of(3)), model.runs(Action.of(0, 1, 1, 1)));
    assertEquals(15 + 2 * 2, model.cost(State.of(1, 1, 1, 1), Action.of(0, 1, 1, 1)));
    assertArrayEquals(new int[] {1, 2, 3}, model.neighbourhood().linked(0));
    assertArrayEquals(new int[] {1, 2}, model.neighbourhood().neighbours(0));
  }

  @Test
  void filesAndBuildersKeepTheLinks() {
    assertEquals(model, ModelFiles.parse(ModelFiles.toJson(model), "copy.json"));
    assertEquals(model, model.toBuilder().build());
    assertNotEquals(model, model.toBuilder().neighbours("c", List.of("a")).build());
    assertEquals(
        Set.of(Feature.NETWORK, Feature.NEIGHBOUR_WEAR, Feature.SHARED_SETUP), model.features());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [b, c]          | [b, x]          | 17 | no component has the id 'x'
          [b, c]          | [b, b]          | 17 | 'b' is listed twice
          [b, c]          | [a]             | 17 | its own neighbour
          [b, c]          | [b, c, d]       | 10 | no rule for the state 'good' with the neighbours
          {to: 1}         | {from: 2, to: 1} | 13 | no count is both
          {to: 1}         | {}              | 13 | a range needs an end
          {to: 1}         | -1              | 13 | must be from 0 to 32
          worn,failed"    | worn,broken"    | 12 | broken
          {"worn,failed": | {worn,failed:   | 12 | go in quotes
          format: 2       | format: 1       | 3  | format 1 has no
          id: c}          | id: c, gapBefore: true} | 19 | a network has no gaps
          {state: worn, to | {when: [worn], to | 14 | in place of 'when'
          """)
  void faultsAreRefusedWithTheirPlace(String right, String wrong, int line, String cause) {
    String message =
        assertThrows(
                InvalidInputException.class,
                () -> ModelFiles.parse(FILE.replace(right, wrong), "net.yaml"))
            .getMessage();
    assertTrue(message.startsWith("net.yaml, line " + line) && message.contains(cause), message);
  }

  @Test
  void tooManyNeighboursAreRefused() {
    List<String> many = IntStream.range(0, 33).mapToObj(Integer::toString).toList();
    assertThrows(TooLargeException.class, () -> model.toBuilder().neighbours("a", many));
  }
}
