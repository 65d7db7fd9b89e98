package dev.fmdp.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

class FormulasTest {
  @Property(seed = "1")
  void anyTextIsInertAndReadsBack(
      @ForAll @Chars({'\'', '=', '+', '-', '@', ' ', '\t', '\n', '1', 'a'}) @StringLength(max = 4)
          String text) {
    String cell = Formulas.guard(text);
    assertThat(Formulas.unguard(cell)).isEqualTo(text);
    if (!cell.matches("-1+")) {
      assertThat(cell).doesNotStartWith("\t");
      assertThat(cell.strip()).doesNotContainPattern("^[-=+@]");
    }
  }

  @Example
  void numbersAndPlainTextStayAsTheyAre() {
    for (String text : new String[] {"-1.5E-7", "-3", "'t Hof", "a=b", ""}) {
      assertThat(Formulas.guard(text)).isEqualTo(text);
      assertThat(Formulas.unguard(text)).isEqualTo(text);
    }
  }
}
