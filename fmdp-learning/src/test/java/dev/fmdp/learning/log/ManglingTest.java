package dev.fmdp.learning.log;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fmdp.learning.fit.LogFit;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Template;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** A damaged log gives a result or a clear error, and the order of its rows never matters. */
class ManglingTest {
  private static final List<String> LOGS =
      List.of(
          """
          id,route,km,date,grade,action
          S1,N,1.5,2020-05-01,A,
          S2,N,2.5,2020-05-02,C,replace
          S3,E,1,2020-05-02,B,seal
          S1,N,1.5,2021-05-01,B,
          S2,N,2.5,2021-05-02,A,
          S3,E,1,2021-05-03,A,
          S1,N,1.5,2022-06-01,C,
          """,
          """
          Title
          id;from;to;2019;2020;2021;action 2020
          01;0,5;1;1;2;1;seal
          02;1;1,5;1;1;R;
          03;2;2,5;2;3;3;
          """,
          "id\ttime\tstate\na\t0\tgood\nb\t0\tfair\na\t1.5\tfair\nb\t1.5\tpoor\n");
  private static final List<String> SCRAPS =
      List.of(
          ",",
          ";",
          "\t",
          "\n",
          "\r",
          "\"",
          "\0",
          "-",
          ".",
          "/",
          ":",
          " ",
          "0",
          "9",
          "1e308",
          "-1e-300",
          "99999999999",
          "NA",
          "id",
          "2020",
          "Q1",
          "é",
          "\uFEFF");

  private Path folder;

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("mangled");
  }

  @AfterProperty
  void removeFolder() throws IOException {
    Files.deleteIfExists(folder.resolve("log"));
    Files.delete(folder);
  }

  @Property(tries = 500, seed = "7")
  void mangledText(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder(LOGS.get(random.nextInt(LOGS.size())));
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      int length = random.nextInt(10) == 0 ? random.nextInt(200) : random.nextInt(3);
      text.replace(
          at, at + length, random.nextBoolean() ? "" : SCRAPS.get(random.nextInt(SCRAPS.size())));
    }
    assertResultOrClearError(
        text.toString()
            .getBytes(random.nextInt(8) == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
  }

  @Property(tries = 50, seed = "7")
  void mangledWorkbook(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] bytes =
        WorkbookTest.workbook(
            book -> WorkbookTest.sheet(book, "Log", LOGS.get(0).replace("\n", " / ")));
    bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    assertResultOrClearError(
        random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
  }

  @Property(tries = 30, seed = "7")
  void shuffledAndRepeatedRows(@ForAll long seed) {
    List<String> rows = new ArrayList<>(LOGS.get(0).lines().toList());
    String header = rows.remove(0);
    rows.add(rows.get(Math.floorMod(seed, rows.size())));
    Collections.shuffle(rows, new Random(seed));
    Path file = Logs.write(folder, "log", header + "\n" + String.join("\n", rows));
    assertThat(Logs.view(LogReader.of(Logs.TEMPLATE).read(file)))
        .isEqualTo("S3:Fg? | S1:gfp S2:Pg?");
  }

  private void assertResultOrClearError(byte[] bytes) {
    Path file = Logs.write(folder, "log", bytes);
    try {
      LogFit fit = LogFit.of(LogReader.of(Logs.TEMPLATE).read(file), 1);
      fit.model().check(fit.log().currentState());
    } catch (InvalidInputException e) {
      assertThat(e.getMessage()).startsWith(file.toString()).doesNotContain("Exception");
    }
    try {
      assertThat(
              Template.parse(StartingTemplate.draft(List.of(file), LogFormat.detected()), "draft")
                  .states())
          .hasSizeGreaterThan(1);
    } catch (InvalidInputException e) {
      assertThat(e.getMessage()).startsWith(file.toString()).doesNotContain("Exception");
    }
  }
}
