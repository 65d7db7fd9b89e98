package dev.fmdp.learning.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.model.Component;
import dev.fmdp.model.ComponentType;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.Model;
import dev.fmdp.model.ModelFiles;
import dev.fmdp.model.State;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Work lists that have been through a spreadsheet, read for a model. */
class ResavedWorkListTest {
  /** Each id, and what a spreadsheet may save of it. */
  private static final Map<String, String> SAVED =
      Map.ofEntries(
          Map.entry("1.1", "1.1"),
          Map.entry("1.10", "1.1"),
          Map.entry("1.100", "1.1"),
          Map.entry("7", "7"),
          Map.entry("007", "7"),
          Map.entry("+7", "7"),
          Map.entry("1E5", "1.00E+05"),
          Map.entry("100000", "100000"),
          Map.entry("1-2", "02-Jan"),
          Map.entry("02-Jan", "02-Jan"),
          Map.entry("MAR1", "01-Mar"),
          Map.entry("123456789012345678", "123456789012345000"),
          Map.entry("123456789012345000", "123456789012345000"),
          Map.entry("=A1", "'=A1"),
          Map.entry("'=A1", "''=A1"));

  private final List<String> warnings = new ArrayList<>();
  @TempDir Path folder;

  /** Components alternate between the types 'main' and 'spur'. */
  private static Model model(List<String> ids) {
    Model.Builder model = Model.builder("poor", "good").discount(0.9);
    for (String id : ids) {
      ComponentType type =
          ComponentType.builder(ids.indexOf(id) % 2 == 0 ? "main" : "spur", List.of("poor", "good"))
              .rule(List.of("*"), Map.of("poor", 1.0))
              .build();
      model.component(new Component(id, type, 1, false));
    }
    return model.build();
  }

  /** Returns the first component that a file fixes, where all are good. */
  private int fixedBy(Path file, String... ids) {
    Model model = model(List.of(ids));
    State state = model.bestState();
    int[] options = FixedWorkReader.read(file, model, state, warnings::add).options(model, state);
    return Arrays.stream(options).boxed().toList().indexOf(0);
  }

  private int fixedBy(String table, String... ids) {
    return fixedBy(Logs.write(folder, "work.csv", table), ids);
  }

  @Test
  void refusesTheRowWhoseIdBecameAnothers() {
    Path fault = Path.of("../test-data/faults/plans/csv-numeric-ids");
    Model model = ModelFiles.read(fault.resolve("model.yaml"));
    State state = model.parseState("good,poor,poor,good,poor");
    assertThatThrownBy(
            () -> FixedWorkReader.read(fault.resolve("resaved.csv"), model, state, warnings::add))
        .hasMessageContainingAll("resaved.csv, row 2", "place of '1.1'", "'1.10'", ".xlsx");
  }

  @Test
  void aRowReachesItsOwnComponentOrIsRefused() {
    Random random = new Random(1);
    List<String> all = new ArrayList<>(SAVED.keySet().stream().sorted().toList());
    for (int trial = 0; trial < 150; trial++) {
      Collections.shuffle(all, random);
      List<String> ids = all.subList(0, 1 + random.nextInt(all.size()));
      int k = random.nextInt(ids.size());
      String id = ids.get(k);
      String cell = SAVED.get(id);
      String table = "component,place,action / " + cell + "," + (k + 1) + ",none";
      boolean another = !cell.equals(id) && ids.contains(cell);
      boolean lost = List.of("1-2", "MAR1", "123456789012345678").contains(id);
      if (lost || (another && !cell.startsWith("'"))) {
        assertThatThrownBy(() -> fixedBy(table, ids.toArray(String[]::new)), "%s in %s", id, ids)
            .isInstanceOf(InvalidInputException.class)
            .hasMessageContainingAll("row 2", "place");
      } else {
        assertThat(fixedBy(table, ids.toArray(String[]::new))).as("%s in %s", id, ids).isEqualTo(k);
      }
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void aTypeOrConditionMustAgreeUnlessItIsTheUsersOwnWord() {
    assertThatThrownBy(() -> fixedBy("component,Type,action / a,spur,none", "a", "b"))
        .hasMessageContainingAll("row 2", "type of 'a' is 'main'");
    assertThatThrownBy(() -> fixedBy("component,condition,action / b,Poor,none", "a", "b"))
        .hasMessageContainingAll("row 2", "condition of 'b' is 'good'");
    String own = "component,place,type,condition,action / b,High Street,capital,PCI 40,none";
    assertThat(fixedBy(own, "a", "b")).isEqualTo(1);
  }

  @Test
  void withNoPlaceAnIdThatMayHaveBeenAnotherIsNotTakenInSilence() {
    assertThat(fixedBy("component,action / 1.10,none", "1.1", "1.10")).isEqualTo(1);
    assertThat(warnings).isEmpty();
    assertThat(fixedBy("component,action / 1.1,none", "1.1", "1.10")).isZero();
    assertThat(warnings).singleElement().asString().contains("row 2", "'1.10'");
    assertThatThrownBy(() -> fixedBy("component,action / 7,none", "07", "007"))
        .hasMessageContainingAll("row 2", "'07'", "'007'");
  }

  @Test
  void readsTextAndWorkbooksAsALogIsRead() {
    String table = "Agreed work, 2031 / run,Component,place,Action / 1,Süd,2,none";
    byte[] text =
        ("\uFEFF" + table.replace(" / ", "\r\n").replace(',', ';'))
            .getBytes(StandardCharsets.UTF_16LE);
    byte[] book =
        WorkbookTest.workbook(
            sheets -> {
              WorkbookTest.sheet(sheets, "Notes", "From the council");
              WorkbookTest.sheet(sheets, "Work", table);
            });
    assertThat(fixedBy(Logs.write(folder, "work.csv", text), "Nord", "Süd")).isEqualTo(1);
    assertThat(fixedBy(Logs.write(folder, "work.xlsx", book), "Nord", "Süd")).isEqualTo(1);
    assertThatThrownBy(() -> fixedBy("a,none", "a"))
        .hasMessageContaining("'component' and 'action'");
    assertThatThrownBy(() -> fixedBy("component,action / ,none", "a"))
        .hasMessageContaining("row 2");
  }
}
