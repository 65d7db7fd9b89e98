package dev.fmdp.learning.log;

import static dev.fmdp.learning.log.Logs.view;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import dev.fmdp.model.TooLargeException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However a log was saved, it reads as the clean one does. */
class SpellingTest {
  private static final String LONG =
      "component,year,grade\nS1,2020,1\nS2,2020,1\nS10,2020,2\nS1,2021,1\nS2,2021,2\nS10,2021,3\n";
  private static final String WIDE = "id,2020,2021\nS1,1,1\nS2,1,2\nS10,2,3\n";
  private static final String CLEAN = "S1:gg S2:gf S10:fp";

  @TempDir Path folder;

  static Stream<Arguments> savings() {
    Map<String, UnaryOperator<String>> ways = new LinkedHashMap<>();
    ways.put("clean", text -> text);
    ways.put("CRLF", text -> text.replace("\n", "\r\n"));
    ways.put("bare CR", text -> text.replace('\n', '\r'));
    ways.put("no last line end", String::strip);
    ways.put("semicolons", text -> text.replace(',', ';'));
    ways.put("tabs", text -> text.replace(',', '\t'));
    ways.put("decimal commas", text -> text.replace(',', ';').replaceAll(";([123])\\b", ";$1,0"));
    ways.put("decimal points", text -> text.replaceAll(",(\\d+)", ",$1.0"));
    ways.put("Excel's hint", text -> "sep=;\n" + text.replace(',', ';'));
    ways.put("title", text -> "Survey of 2021, all slabs\n\n" + text);
    ways.put("export details", text -> "# Exported: 2024-01-05\nPeriod,2020,2021\n" + text);
    ways.put("empty rows", text -> text.replace("\n", "\n\n,,\n  \n"));
    ways.put("quotes", text -> text.replaceAll("(\\w+)", "\"$1\""));
    ways.put("spaces", text -> text.replace(",", " \u00a0, "));
    ways.put("upper case", text -> text.toUpperCase(Locale.ROOT));
    ways.put("letter grades", text -> text.replaceAll(",1\\b", ",a").replaceAll(",2\\b", ",Fair"));
    ways.put("full-width digits", text -> text.replaceAll(",3\\b", ",\uff13"));
    ways.put("extra column", text -> text.replace("\n", ",\"a; b, \"\"c\"\"\nd\"\n"));
    ways.put("inch marks", text -> text.replace("\n", ",12\" pipe\n"));
    ways.put("trailing separators", text -> text.replace("\n", ",,\n"));
    ways.put("blank first column", text -> text.replaceAll("(?m)^", ","));
    ways.put("pasted twice", text -> text + text);
    ways.put("totals and notes", text -> text + "Total,4,6\nSource: the county's survey\n```\n");
    ways.put("row of units", text -> text.replaceFirst("\n", "\n,yr,-\n"));
    ways.put("a NUL in a remark", text -> text.replace("\n", ",x\n").replaceFirst("3,x", "3,\0x"));
    return ways.entrySet().stream()
        .flatMap(
            way ->
                Stream.of(LONG, WIDE)
                    .map(log -> Arguments.of(way.getKey(), way.getValue().apply(log))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("savings")
  void readsAsTheCleanLog(String way, String text) {
    assertThat(view(Logs.read(folder, text))).as(way).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void decodes(String encoding, boolean mark) {
    byte[] bytes =
        ((mark ? "\uFEFF" : "") + WIDE.replace("S", "Süd€")).getBytes(Charset.forName(encoding));
    InspectionLog log = LogReader.of(Logs.TEMPLATE).read(Logs.write(folder, "log.txt", bytes));
    assertThat(view(log)).isEqualTo(CLEAN.replace("S", "Süd€"));
    assertThat(log.warnings()).isEmpty();
  }

  @Test
  void rowsAppendedInAnotherEncodingKeepTheirIds() throws IOException {
    Path file = Logs.write(folder, "log.csv", "id,year,grade / Süd,2020,A / ");
    Files.writeString(
        file, "Süd,2021,B", Charset.forName("windows-1252"), StandardOpenOption.APPEND);
    assertThat(view(LogReader.of(Logs.TEMPLATE).read(file))).isEqualTo("Süd:gf");
  }

  @Test
  void anotherCodePageIsDoubtedUntilNamed() {
    Charset cyrillic = Charset.forName("windows-1251");
    Path file = Logs.write(folder, "log.csv", WIDE.replace("S", "Мост").getBytes(cyrillic));
    LogReader reader = LogReader.of(Logs.TEMPLATE);
    assertThat(reader.read(file).warnings()).singleElement().asString().contains("--encoding");
    assertThat(reader.withFormat(LogFormat.detected().withEncoding(cyrillic)).read(file).id(0))
        .isEqualTo("Мост1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Asset ID,Asset name,Inspection Date,Condition / S1,x,2020-05-01,A / S2,y,2020-05-01,A /"
            + " S10,z,2020-05-01,B / S1,x,2021-05-01,A / S2,y,2021-05-01,B / S10,z,2021-05-01,C",
        "state,time,id,unit / A,0,S1,mm / A,0,S2,mm / B,0,S10,mm / A,1,S1,mm / B,1,S2,mm /"
            + " C,1,S10,mm",
        "Record ID,name,year,rating / 1,s10,2021,C / 2,S2,2021,B / 3,S1,2021,A / 4,S10,2020,B /"
            + " 5,S2,2020,A / 6,S1,2020,A",
        "id,2021,2020 / S1,A,A / S2,B,A / S10,C,B",
        "Bauteil,2020,2021* / S1,A,A / S2,A,B / S10,B,C",
        ",2020,2021 / S1,A,A / S2,A,B / S10,B,C",
        "2020 Slab ID,State,Grade 2020,AADT 2020,Grade 2021 / S1,GA,A,5,A / S2,GA,A,5,B /"
            + " S10,GA,B,5,C",
        "id,X2020,X2021 / S1,A,A / S2,A,B / S10,B,C",
        "id,t1,t2 / S1,A,A / S2,A,B / S10,B,C",
        "id,2020-05-01 00:00:00,2021-05-03 09:30:00 / S1,A,A / S2,A,B / S10,B,C",
        "id,station,offset,2020,2021 / S1,Ely,3,A,A / S2,Ely,1,A,B / S10,Rye,2,B,C",
        "Details,Grades, / id,2020,2021 / S1,A,A / S2,A,B / S10,B,C"
      })
  void findsTheColumns(String text) {
    assertThat(view(Logs.read(folder, text))).isEqualTo(CLEAN);
  }

  @Test
  void takesTheColumnsThatItIsTold() {
    LogFormat format =
        LogFormat.detected()
            .withColumn(Column.ID, "was")
            .withColumn(Column.TIME, "WANN")
            .withColumn(Column.STATE, "wie");
    assertThat(
            view(Logs.read(folder, LONG.replace("component,year,grade", "Was,Wann,Wie"), format)))
        .isEqualTo(CLEAN);
    String twoSeries = "id,Deck 2020,Pier 2020,Deck 2021,Pier 2021 / S1,A,B,A,C";
    assertThat(
            view(
                Logs.read(
                    folder, twoSeries, LogFormat.detected().withColumn(Column.STATE, "pier"))))
        .isEqualTo("S1:fp");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
          `` ~ log.csv: is empty
          id,year,grade ~ has no grades
          what,when,how / S1,2020,x / S1,2021,y ~ row 1: found no state column among 'what', 'when', 'how'; name it with --state-column
          thing,year,grade / S1,2020,A ~ --id-column
          id,grade / S1,A ~ --time-column
          id,year,state,condition / S1,2020,B,A ~ several columns could each be the state
          id,Deck 2020,Pier 2020 / S1,A,B ~ --state-column
          id,2020,2021 / S1,A,A / S2,cracked, badly,A,B ~ row 3: has more cells than the header
          id,2020,2021 / S1,A,A / ,A,B ~ row 3: has no id
          id,year,grade / S1,2020,A / S2,,A ~ row 3: has no time
          id,2020,2021 / S1,A,A / "S2,A,B / S3,A,A ~ row 3: a quote
          id,2020,2021,note / S1,A,A," / S2,A,B,x / S3,A,A," ~ row 2: a quoted cell
          id,2020,2021 / S1,A,A / id,2022,2023 / S1,A,B ~ row 3: a second table
          id,2020,2021 / S1,x,y / S2,x,A ~ row 2: unknown grade 'x', which occurs 2 times
          """)
  void refusesWithThePlaceAndTheCause(String text, String message) {
    assertThatThrownBy(() -> Logs.read(folder, text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("log.csv")
        .hasMessageContaining(message);
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void readsPipes() throws IOException, InterruptedException {
    Template template =
        Template.read(
            pipeOf(
                Logs.write(
                    folder, "template", Logs.COSTS + "labels: {poor: 3, fair: 2, good: 1}")));
    assertThat(view(LogReader.of(template).read(pipeOf(Logs.write(folder, "log", LONG)))))
        .isEqualTo(CLEAN);
  }

  private static Path pipeOf(Path file) throws IOException, InterruptedException {
    Path pipe = Path.of(file + ".pipe");
    new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor();
    new ProcessBuilder("cp", file.toString(), pipe.toString()).start();
    return pipe;
  }

  @Test
  void suggestsTheColumnMeant() {
    assertThatThrownBy(
            () -> Logs.read(folder, LONG, LogFormat.detected().withColumn(Column.ID, "componnet")))
        .hasMessageContaining("--id-column")
        .hasMessageContaining("did you mean 'component'");
  }

  @ParameterizedTest
  @CsvSource({
    "d0cf11e0a1b1,old xls",
    "1f8b0800,gzip",
    "504b03041400,damaged",
    "89504e470d0a1a0a0000000d0000,not a text file"
  })
  void namesOtherKindsOfFile(String hex, String message) {
    Path file = Logs.write(folder, "log.csv", HexFormat.of().parseHex(hex));
    assertThatThrownBy(() -> LogReader.of(Logs.TEMPLATE).read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesAnEndlessRow() {
    assertThatThrownBy(
            () -> Logs.read(folder, WIDE + "\"" + "x".repeat(Limits.LOG_ROW_CHARS + 50_000)))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("row 5");
  }
}
