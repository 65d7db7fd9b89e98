package dev.fmdp.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.fmdp.internal.limits.Limits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFilesTest {
  private static final String YAML =
      """
      format: 1
      states: [failed, worn, good]
      layout: ring
      discount: 0.8
      capacity: 3
      setupCost: 3
      types:
        unit:
          options:
            - {state: failed, cost: 10, to: {good: 1}}
            - {state: worn, action: replace, cost: 2, to: {good: 0.8, worn: 0.2}}
          radius: 1
          degradation:
            - {when: ["*", good, "*"], to: {good: 0.85, worn: 0.15}}
            - {when: ["*", worn, "*"], to: {worn: 0.7, failed: 0.3}}
      components:
        - {type: unit, count: 2}
        - {type: unit, id: 007, costScale: 1.3}
      """;
  private static final Model MODEL = parse(YAML);
  private static final String JSON = ModelFiles.toJson(MODEL);

  @TempDir Path folder;

  private static Model parse(String text) {
    return ModelFiles.parse(text, "model");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
          worn: 0.15 ~ worn: 0.1 ~ line 14 (types.unit.degradation[1]): the probabilities add up to 0.95, not 1
          {good: 1} ~ {god: 1} ~ line 10 (types.unit.options[1]): unknown state 'god'; did you mean 'good'?
          setupCost ~ setup_cost ~ line 6 (setup_cost): unknown key 'setup_cost'; did you mean 'setupCost'?
          format ~ fromat ~ for 'fromat', did you mean 'format'?
          ["*", worn, "*"] ~ [good, worn, "*"] ~ line 13 (types.unit.degradation): the type 'unit' has no rule for the window [worn, worn, worn]
          discount: 0.8 ~ discount: 1 ~ line 4 (discount): the discount must be at least 0 and below 1
          discount: 0.8 ~ discount: 0,8 ~ expected a number such as 0.25, found '0,8'
          cost: 10 ~ cost: 1,500 ~ a comma has split a number before '500'
          cost: 10 ~ cost: .nan ~ expected a number
          cost: 10 ~ cost: -1 ~ a cost must be from 0
          cost: 10 ~ cost: 10, cost: 11 ~ the key 'cost' is given twice
          capacity: 3 ~ capacity: 2.5 ~ expected a whole number
          ["*", good, "*"] ~ [*, good, *] ~ line 14: in YAML, write * in quotes
          ["*", good, "*"] ~ [good] ~ at radius 1, 'when' needs 3 states, not 1
          format: 1 ~ format: 4 ~ upgrade fmdp
          type: unit, count ~ type: unti, count ~ did you mean 'unit'?
          count: 2 ~ count: 2000000000 ~ at most 1000000 components
          radius: 1 ~ radius: 9 ~ the radius must be from 0 to 8
          radius: 1 ~ radius: 8 ~ needs a table of more than
          """)
  void refusesWithThePlaceAndTheCause(String right, String wrong, String message) {
    assertThatThrownBy(() -> parse(YAML.replace(right, wrong)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("model, line ")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "windows-1252,false"
  })
  void readsAnyEncodingCommentsAndLineEnds(String encoding, boolean mark) throws IOException {
    for (String text :
        List.of("# Brücke\n" + YAML, "// Brücke\n" + JSON.replace("3,", "3, /* crews */"))) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        Path file =
            Files.writeString(
                folder.resolve("model"),
                (mark ? "\uFEFF" : "") + text.replace("\n", lineEnd),
                Charset.forName(encoding));
        assertThat(ModelFiles.read(file)).isEqualTo(MODEL);
      }
    }
  }

  @Test
  void doesNotGuessAtOtherCodePages() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("model.yaml"),
            YAML.replace("007", "Мост"),
            Charset.forName("windows-1251"));
    assertThatThrownBy(() -> ModelFiles.read(file)).hasMessageContaining("save it as UTF-8");
  }

  @Test
  void namesStayAsTyped() {
    Model model = parse(YAML.replace("failed", "no").replace("worn", "1").replace("good", "1.10"));
    assertThat(model.states()).containsExactly("no", "1", "1.10");
    assertThat(model.components().get(2).id()).isEqualTo("007");
  }

  @Test
  void roundedProbabilitiesAreScaledToOne() {
    Model model =
        parse(
            YAML.replace("{good: 1}", "{good: 0.333, worn: 0.333, failed: 0.333}")
                .replace("[\"*\", worn, \"*\"]", "[\"*\", \"*\", \"*\"]"));
    assertThat(model.options(0, 0).get(0).probability(1)).isCloseTo(1.0 / 3, within(1e-15));
  }

  @Test
  void followsAnchorsAndMergeKeys() {
    String shared =
        YAML.replace("- {type: unit, count: 2}", "- &first {type: unit}\n  - *first")
            .replace("type: unit, id", "<<: *first, id");
    assertThat(parse(shared)).isEqualTo(MODEL);
    assertThat(
            parse(
                YAML.replace("capacity: 3", "capacity: &n 3")
                    .replace("setupCost: 3", "setupCost: *n")))
        .isEqualTo(MODEL);
  }

  @Test
  void refusesWhatIsTruncatedDeepOrHuge() throws IOException {
    assertThatThrownBy(() -> parse(JSON.substring(0, JSON.length() / 2)))
        .hasMessageContaining("truncated");
    assertThatThrownBy(() -> parse("[".repeat(100_000)))
        .hasMessageContaining("nested more than 32 deep");
    assertThatThrownBy(() -> parse("a: " + "[".repeat(100_000)))
        .hasMessageContaining("nested more than 32 deep");
    String doubling =
        IntStream.range(1, 30)
            .mapToObj(i -> "a%d: &a%d [*a%d, *a%d]%n".formatted(i, i, i - 1, i - 1))
            .collect(Collectors.joining());
    assertThatThrownBy(() -> parse("a0: &a0 x\n" + doubling))
        .hasMessageContaining("the aliases stand for more than");
    Path huge = folder.resolve("huge.json");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(Limits.DOCUMENT_BYTES + 1);
    }
    assertThatThrownBy(() -> ModelFiles.read(huge))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("over the limit of 512 MiB");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "failed,good,worn",
        "1,3,2",
        "\uFEFF Failed ,\u00a0GOOD, 2.0,,",
        "1;3;2",
        "1\t3\t2",
        "1 3  2",
        "[\"failed\", 'good', worn]"
      })
  void readsAStateAsTyped(String text) {
    assertThat(MODEL.parseState(text)).isEqualTo(State.of(0, 2, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      value = {
        "1,3~has 2 entries",
        "0,1,2~entry 1",
        "1,,2~entry 2",
        "1,2,4~1 (worst) to 3",
        "1,2,wron~did you mean 'worn'"
      })
  void refusesAWrongState(String text, String message) {
    assertThatThrownBy(() -> MODEL.parseState(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aStateNamedByANumberIsNeverReadAsAPosition() {
    Model model = parse(YAML.replace("failed", "5").replace("worn", "3").replace("good", "1"));
    assertThat(model.parseState("1,3.0,5")).isEqualTo(State.of(2, 1, 0));
    assertThatThrownBy(() -> model.parseState("1,2,3")).hasMessageContaining("unknown state '2'");
  }

  @Property(tries = 1500, seed = "7")
  void aMangledFileGivesAModelOrAClearError(@ForAll long seed) {
    List<String> scraps =
        List.of(
            "", "", ",", ":", "\n", "\t", " ", "\"", "'", "[", "]", "{", "}", "*", "&a ", "*a",
            "<<", "!", "-", "? ", "#", "\\", "\0", "9", "1e999", "null", "---\n");
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder(random.nextBoolean() ? YAML : JSON);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      text.replace(
          at,
          at + random.nextInt(random.nextInt(10) == 0 ? 300 : 3),
          scraps.get(random.nextInt(scraps.size())));
    }
    try {
      Model model = parse(text.toString());
      assertThat(parse(ModelFiles.toJson(model))).isEqualTo(model);
    } catch (InvalidInputException e) {
      assertThat(e.getMessage()).startsWith("model").doesNotContain("Exception");
    }
  }
}
