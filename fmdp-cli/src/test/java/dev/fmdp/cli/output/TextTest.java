package dev.fmdp.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0|0",
        "7.80364|7.804",
        "195.66|195.7",
        "41234.6|41,235",
        "0.0000078|0.000007800",
        "1.5e12|1,500,000,000,000",
        "7.8e-20|7.800e-20"
      })
  void numbersKeepFourDigitsAtAnyScale(double value, String shown) {
    assertThat(Text.number(value)).isEqualTo(shown);
  }

  @Test
  void aTableLinesUpAndKeepsControlCharactersFromTheTerminal() {
    Text text =
        new Text()
            .table(
                List.of(
                    List.of("Id", "Cost", "Work"),
                    List.of("a\nb", "7", "\u001b[2Jseal"),
                    List.of("c", "1,200", "")));

    assertThat(text.toString().lines())
        .containsExactly("Id    Cost  Work", "a b      7  ?[2Jseal", "c    1,200");
  }

  @Test
  void wrappingLosesNoWord() {
    String words = "word ".repeat(60).strip();

    String wrapped = new Text().item("lead: ", words).toString();

    assertThat(wrapped.lines()).hasSize(4).allMatch(line -> line.length() <= 100);
    assertThat(wrapped.replaceAll("\\s+", " ")).isEqualTo("lead: " + words + " ");
  }

  @Test
  void aLowerBoundIsNeverRoundedUp() {
    assertThat(Text.lowerBound(813.87)).isEqualTo("813.8");
    assertThat(Text.lowerBound(33_737.93)).isEqualTo("33,737");
  }
}
