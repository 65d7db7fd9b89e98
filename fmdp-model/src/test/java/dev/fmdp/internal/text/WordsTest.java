package dev.fmdp.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"999|999", "418000|418,000", "1234567.0625|1,234,567.0625"})
  void thousandsAreGroupedAndFractionsAreNot(double number, String text) {
    assertThat(Words.grouped(number)).isEqualTo(text);
  }
}
