package dev.fmdp.learning.log;

import static dev.fmdp.learning.log.Logs.view;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One system is logged with many headings and other columns, and must always read the same. */
class ColumnChoiceTest {
  private static final List<String> GRADES =
      List.of("AAB", "ABB", "BBC", "AAA", "BCC", "ABC", "CCC", "AAB");
  private static final String CLEAN = "K1:ggf K2:gff K3:ffp K4:ggg K5:fpp K6:gfp K7:ppp K8:ggf";
  private static final Template SCORED =
      Logs.template(
          "labels: {poor: C, fair: B, good: A}\n"
              + "ranges: {poor: {below: 50}, fair: {from: 50, below: 75}, good: {from: 75}}");

  @TempDir Path folder;

  /** Returns a long log. Each of its columns is written heading=kind. */
  private static String log(List<String> columns) {
    List<String> lines = new ArrayList<>();
    lines.add(
        columns.stream().map(column -> column.split("=", -1)[0]).collect(Collectors.joining(",")));
    for (int visit = 0; visit < 3; visit++) {
      for (int k = 0; k < GRADES.size(); k++) {
        List<String> cells = new ArrayList<>();
        for (String column : columns) {
          cells.add(cell(column.split("=", -1)[1], k, visit));
        }
        lines.add(String.join(",", cells));
      }
    }
    return String.join("\n", lines);
  }

  private static String cell(String kind, int k, int visit) {
    char grade = GRADES.get(k).charAt(visit);
    return String.valueOf(
        switch (kind) {
          case "code" -> "K" + (k + 1);
          case "name" -> "Mill Lane " + (9 - k);
          case "sharedName" -> "Creek " + Math.min(k, 6);
          case "record" -> 501 + 8 * visit + k;
          case "year" -> 2020 + visit;
          case "date" -> "%d-05-%d".formatted(2020 + visit, 10 + k);
          case "built" -> 1960 + 3 * k;
          case "age" -> 60 - 3 * k + visit;
          case "grade" -> grade;
          case "score" -> 90 - 25 * (grade - 'A') - 2 * visit - k;
          case "class" -> k % 3 == 0 ? "main" : "local";
          case "letter" -> "ABC".charAt(k % 3);
          case "inspector" -> "team " + (k + visit) % 2;
          case "length" -> 12.5 + k;
          case "clock" -> "09:" + (10 + k);
          default -> throw new IllegalArgumentException(kind);
        });
  }

  private InspectionLog read(String columns, LogFormat format) {
    return LogReader.of(SCORED)
        .withFormat(format)
        .read(Logs.write(folder, "log.csv", log(List.of(columns.split(",")))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          Bauwerk=code,Jahr=year,Note=grade ~ id 'Bauwerk' (by its values), time 'Jahr' (by its values), state 'Note' (by its values)
          Lfd=record,Baujahr=built,Bauwerk=code,Datum=date,Alter=age,Index=score ~ time 'Datum'
          Klasse=class,Ref=code,Wer=inspector,Wann=date,Laenge=length,Wert=score ~ id 'Ref'
          Bridge=sharedName,Number=code,year=year,grade=grade ~ id 'Number'
          id=code,year=built,month=date,grade=grade ~ time 'month'
          id=code,Visited=date,time=clock,grade=grade ~ time 'Visited'
          id=code,year=year,state=class,score=score ~ state 'score'
          id=code,year=year,grade=letter,value=score ~ state 'value'
          id=code,year=year,Traffic 2019=length,Zustand=grade ~ state 'Zustand'
          """)
  void choosesByValues(String columns, String note) {
    InspectionLog log = read(columns, LogFormat.detected());
    assertThat(view(log)).isEqualTo(CLEAN);
    assertThat(log.notes()).anyMatch(text -> text.contains(note));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          id=record,Ref=code,year=year,grade=grade ~ no value comes back ~ ID ~ Ref
          Bridge=sharedName,Ref=code,year=year,grade=grade ~ share a value ~ ID ~ Ref
          Marke=code,Ort=name,year=year,grade=grade ~ could each be the id ~ ID ~ Marke
          id=code,year=built,Seen=date,grade=grade ~ does not tell visits apart ~ TIME ~ Seen
          id=code,Jahr=year,Datum=date,grade=grade ~ could each be the time ~ TIME ~ Jahr
          id=code,year=year,grade=letter,Wert=score ~ never changes ~ STATE ~ Wert
          id=code,year=year,status=inspector,Wert=score ~ does not know its values ~ STATE ~ Wert
          id=code,year=year,Deck=score,Pier=score ~ could each be the state ~ STATE ~ Deck
          """)
  void stopsWithTheOptionThatSettlesIt(String columns, String why, Column column, String heading) {
    assertThatThrownBy(() -> read(columns, LogFormat.detected()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(why)
        .hasMessageContaining(column.option() + " " + heading);
    assertThat(view(read(columns, LogFormat.detected().withColumn(column, heading))))
        .isEqualTo(CLEAN);
  }

  @Property(tries = 40, seed = "7")
  void neitherTheOrderOfColumnsNorOfRowsMatters(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> columns =
        new ArrayList<>(
            List.of(
                "p=code",
                random.nextBoolean() ? "q=date" : "q=year",
                random.nextBoolean() ? "r=grade" : "r=score"));
    for (String kind : List.of("built", "age", "class", "inspector", "length")) {
      if (random.nextBoolean()) {
        columns.add("z" + kind + "=" + kind);
      }
    }
    Collections.shuffle(columns, random);
    List<String> lines = new ArrayList<>(log(columns).lines().toList());
    Collections.shuffle(lines.subList(1, lines.size()), random);
    Path file = Files.write(Files.createTempFile("log", ".csv"), lines);
    try {
      assertThat(view(LogReader.of(SCORED).read(file))).isEqualTo(CLEAN);
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void asksForARouteWhereIdsStartAfresh() {
    StringBuilder text = new StringBuilder("Strasse,id,year,grade");
    for (int row = 0; row < 16; row++) {
      text.append(
          " / %s,S%d,%d,A".formatted(row % 2 == 0 ? "Nord" : "Ost", row / 2 % 4, 2020 + row / 8));
    }
    assertThatThrownBy(() -> Logs.read(folder, text.toString()))
        .hasMessageContaining("--route-column Strasse");
  }

  @Test
  void theYearBuiltIsNotTheTimeOfAFilePerYear() {
    List<Path> files =
        List.of(
            Logs.write(folder, "2020.csv", "id,Year,grade / a,1970,A / b,1985,A"),
            Logs.write(folder, "2021.csv", "id,Year,grade / b,1985,B / a,1970,A"));
    LogReader reader = LogReader.of(Logs.TEMPLATE);
    assertThatThrownBy(() -> reader.read(files)).hasMessageContaining("--ignore-column Year");
    assertThat(view(reader.withFormat(LogFormat.detected().withoutColumn("Year")).read(files)))
        .isEqualTo("a:gg b:gf");
  }

  @Test
  void aStarNamesASeriesOrColumnsToIgnore() {
    String wide = "id,Deck 2020,Pier 2020,Deck 2021,Pier 2021 / S1,A,B,A,C";
    assertThatThrownBy(() -> Logs.read(folder, wide))
        .hasMessageContaining("--state-column deck or --state-column pier");
    LogFormat format = LogFormat.detected();
    assertThat(view(Logs.read(folder, wide, format.withColumn(Column.STATE, "Pier*"))))
        .isEqualTo("S1:fp");
    assertThat(view(Logs.read(folder, wide, format.withoutColumn("P*r *")))).isEqualTo("S1:gg");
    assertThat(view(Logs.read(folder, wide.replace(",B,A,C", ",900,A,950")))).isEqualTo("S1:gg");
  }

  @Test
  void pointsOutActionsThatItDidNotRead() {
    assertThat(Logs.read(folder, "id,year,grade,Massnahme / a,1,C,replace / a,2,A,").warnings())
        .anyMatch(warning -> warning.endsWith("add --action-column Massnahme"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
          ,2021,C,N,9 ~ has no id
          K1,,C,N,1 ~ has no time
          K1,spring,C,N,1 ~ 'spring'
          K1,20211,C,N,1 ~ '20211'
          K1,2021-02-30,C,N,1 ~ '2021-02-30'
          K1,2021,C,,1 ~ has no route
          K1,2021,cracked, badly,N,1 ~ more cells
          K1,2021,A,N,about 1 ~ 'about 1'
          """)
  void oneBadRowIsOnlyAWarning(String row, String cause) {
    String text =
        log(List.of("id=code", "year=year", "grade=grade"))
            .replaceFirst("grade", "grade,route,km")
            .replaceAll("(K(\\d).*)", "$1,N,$2");
    InspectionLog log = Logs.read(folder, text + "\n" + row);
    assertThat(view(log)).isEqualTo(CLEAN);
    assertThat(log.warnings()).singleElement().asString().contains("row 26", cause);
  }

  @Test
  void aComponentWithNoPositionHasNoNeighbours() {
    InspectionLog log =
        Logs.read(folder, "id,km,2020,2021 / a,1,A,A / x,,A,B / b,2,A,A / c,3,A,A / d,4,A,A");
    assertThat(view(log)).isEqualTo("a:gg b:gg c:gg d:gg | x:gf");
    assertThat(log.warnings()).anyMatch(warning -> warning.contains("'x' has no position"));
  }

  @Test
  void anErrorSaysWhichColumnsWereRead() {
    assertThatThrownBy(() -> Logs.read(folder, "id,year,grade / a,1,x / a,2,y"))
        .hasMessageContaining("id 'id', time 'year', state 'grade'");
  }
}
