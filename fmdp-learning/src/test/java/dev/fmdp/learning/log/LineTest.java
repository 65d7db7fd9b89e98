package dev.fmdp.learning.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineTest {
  @TempDir Path folder;

  private String order(String text, LogFormat format) {
    return Logs.view(Logs.read(folder, text, format)).replaceAll(":\\S+", "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          id,year,grade / S10,1,A / s2,1,A / S1,1,A / S01b,1,A ~ S1 S01b s2 S10
          id,year,grade / 010,1,A / 009,1,A / 12345678901234567890123,1,A ~ 009 010 12345678901234567890123
          id,year,grade / 2.0,1,A / 1.0,1,A / 2,2,A ~ 1 2
          id,year,grade / 07,1,A / 7,1,A ~ 07 7
          id,year,grade / ="002",1,A / ="001",1,A ~ 001 002
          id,2020,2021 / Z,A,A / B,A,A / M,, / =A1,A,A ~ Z B M =A1
          id,km,2020,2021 / b,3,A,A / c,2,A,A / a,1,A,A ~ b c a
          id,km,2020,2021 / b,2,A,A / c,3,A,A / a,1,A,A ~ a b c
          id,position,year,grade / S3,20,1,A / S1,22,1,A / S2,21,1,A ~ S1 S2 S3
          id,position,year,grade / x,0.3,1,A / z,0.1,1,A / a,0.2,1,A / b,0.5,1,A / c,0.6,1,A ~ z a x | b c
          id;km;2020;2021 / a;0,9;A;A / b;1,000;A;A / c;1,1;A;A / d;1,4;A;A ~ a b c | d
          id;pos;2020;2021 / a;999,5;A;A / b;1.000;A;A / c;1 000,5;A;A ~ a b c
          id,chainage,2020,2021 / a,0+900,A,A / b,1+000,A,A / c,1+100,A,A / d,2+000,A,A ~ a b c | d
          id,position,2020,2021 / a,5 km,A,A / b,6 km,A,A / c,7km,A,A ~ a b c
          id,km,2020,2021 / a,0,A,A / b,17,A,A / c,29,A,A / d,51,A,A / e,96,A,A / f,110,A,A / g,900,A,A ~ a b c d e f | g
          id,MP From,MP To,2020,2021 / a,30,29,A,A / b,29,9,A,A / c,9,8,A,A / d,7.5,6,A,A ~ a b c | d
          id,position,year,grade / a,1.0,1,A / b,2.0,1,A / a,1.1,2,A / b,1.9,2,A / b,,3,A ~ a b
          route,id,year,grade / R10,1,1,A / R2,2,1,A / r2.,1,1,A ~ R2/1 R2/2 | R10/1
          id,Start (km),End (km),year,grade / a,5,6,1,A / b,1,2,1,A / c,2,3,1,A ~ b c | a
          id,Begin [m],year,grade / a,3,1,A / b,1,1,A / c,2,1,A ~ b c a
          id,Km post,year,grade / a,3,1,A / b,1,1,A / c,2,1,A ~ b c a
          km,year,grade / 0.5,1,A / 0.25,1,A / 0.75,1,A ~ 0.25 0.5 0.75
          Inspection ID,Track section,year,grade / 1,b,1,A / 2,a,1,A ~ a b
          road,id,2020,2021 / N,a,A,A / E,b,A,A / N,c,A,A ~ a c | b
          route,direction,id,km,2020,2021 / A1,N,a,1,A,A / A1,S,b,1,A,A / A1,N,c,2,A,A ~ a c | b
          """)
  void ordersAndBreaksTheLine(String text, String expected) {
    assertThat(order(text, LogFormat.detected())).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
          id,km,2020,2021 / a,1,A,A / b,1,A,A ~ --route-column
          id,km,2020,2021 / a,1,A,A / b,,A,A ~ 'b' has no position
          id,km,2020,2021 / a,1,A,A / b,about 2,A,A ~ row 3: the position 'about 2'
          id,pos,2020,2021 / a,900 m,A,A / b,1 km,A,A ~ both m and km
          id,pos,2020,2021 / a,"1,200",A,A / b,"1,300",A,A ~ --decimal-mark
          id;pos;2020;2021 / a;900;A;A / b;1.000;A;A ~ --decimal-mark
          id,pos,year,grade / a,1,1,A / b,2,1,A / a,3,2,A ~ 'a' (at 1 and at 3)
          id,year,grade / 1.5,1,A / 1.25,1,A ~ --position-column
          id,year,grade / 007,1,A / 7,2,A ~ leading zeros
          Inspection ID,thing,year,grade / 1,a,1,A ~ --id-column
          route,id,2020,2021 / N,a,A,A / ,b,A,A ~ row 3: has no route
          """)
  void refusesAnOrderThatItCannotKnow(String text, String message) {
    assertThatThrownBy(() -> Logs.read(folder, text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("log.csv")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          line,id,2020,2021 / N,a,A,A / S,b,A,A ~ --route-column
          direction,id,km,2020,2021 / up,a,1,A,A / down,b,1.1,A,A ~ --route-column
          road,lane,id,2020,2021 / A1,1,a,A,A / A1,2,b,A,A ~ --direction-column
          id,offset,year,grade / a,2,1,A / b,1,1,A ~ --position-column
          id,2020,2021 / S1,A,A / S10,A,A / S2,A,A ~ sorted as text
          id,2020,2021 / a,A,A / South line,, / b,A,A ~ components: South line
          """)
  void warnsWhereTheNeighboursAreInDoubt(String text, String warning) {
    assertThat(Logs.read(folder, text).warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void aConstantOrIgnoredColumnRaisesNoDoubt() {
    assertThat(Logs.read(folder, "line,id,2020,2021 / N,S2,A,A / N,S10,A,A").warnings()).isEmpty();
    LogFormat ignoring = LogFormat.detected().withoutColumn("line");
    assertThat(Logs.read(folder, "line,id,2020,2021 / 1,a,A,A / 2,b,A,A", ignoring).warnings())
        .isEmpty();
  }

  @Test
  void readsWorkAsEngineersWriteIt() {
    InspectionLog log =
        Logs.read(folder, "id,year,grade,Work carried out / a,1,C,Replacing / a,2,B,sealing");
    assertThat(log.action(0, 0)).contains("replace");
    assertThat(log.action(1, 0)).contains("seal");
  }

  @Test
  void optionsSettleIt() {
    LogFormat format = LogFormat.detected();
    String spaced = "id,km,2020,2021 / a,1,A,A / c,4,A,A / b,2,A,A";
    assertThat(order(spaced, format)).isEqualTo("a b | c");
    assertThat(order(spaced, format.withMaxGap(2))).isEqualTo("a b c");
    assertThat(order(spaced, format.withoutColumn("KM"))).isEqualTo("a c b");
    assertThat(
            order(
                "id;pos;2020;2021 / b;1.000;A;A / c;1.100;A;A / a;900;A;A",
                format.withDecimalMark(',')))
        .isEqualTo("a b c");
    assertThat(
            order(
                "id,year,grade / 1.5,1,A / 1.25,1,A",
                format.withColumn(Column.POSITION, "id").withColumn(Column.ID, "id")))
        .isEqualTo("1.5 1.25");
    assertThat(
            order("id,leg,2020,2021 / a,x,A,A / b,y,A,A", format.withColumn(Column.ROUTE, "leg")))
        .isEqualTo("a | b");
  }

  @Test
  void wideFilesShareALineOrAreSeparateLines() {
    Path early = Logs.write(folder, "a.csv", "id,2020 / c,A / a,A");
    Path late = Logs.write(folder, "b.csv", "id,2021 / c,B / b,B / a,C");
    Path elsewhere = Logs.write(folder, "c.csv", "id,2020,2021 / z,A,A");
    Path shuffled = Logs.write(folder, "d.csv", "id,2022 / b,B / c,B / a,C");
    LogReader reader = LogReader.of(Logs.TEMPLATE);
    assertThat(Logs.view(reader.read(List.of(early, late, elsewhere))))
        .isEqualTo("c:gf b:?f a:gp | z:gg");
    assertThatThrownBy(() -> reader.read(List.of(late, shuffled)))
        .hasMessageContaining("different orders");
  }

  @Test
  void aRingHasNoGap() {
    Template ring = Template.parse(Logs.COSTS.replace("line", "ring"), "ring.yaml");
    Path file = Logs.write(folder, "log.csv", "id,route,2020,2021 / a,N,good,good / b,S,good,fair");
    assertThatThrownBy(() -> LogReader.of(ring).read(file)).hasMessageContaining("layout: line");
  }

  @Test
  void aMistypedIdIsPointedOut() {
    String rows =
        Stream.of("a", "b", "c", "d")
            .map(id -> " / " + id + ",1,A / " + id + ",2,A")
            .collect(Collectors.joining());
    assertThat(Logs.read(folder, "id,year,grade" + rows + " / bb,2,A").warnings())
        .singleElement()
        .asString()
        .endsWith("mistyped id: bb");
  }
}
