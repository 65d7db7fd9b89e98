package dev.fmdp.learning.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.scan.ComponentTable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComponentTableTest {
  @TempDir Path folder;

  private static List<String> read(Path file) {
    return ComponentTable.read(file, new Remarks()).stream()
        .map(entry -> entry.component() + ":" + entry.action())
        .toList();
  }

  @Test
  void readsTextAndWorkbooksAsALogIsRead() {
    String table =
        "Agreed work, 2031 / run,Component,condition,Action / 1,Süd,poor,replace /"
            + " 2,'=A1,fair,none";
    byte[] text =
        ("\uFEFF" + table.replace(" / ", "\r\n").replace(',', ';'))
            .getBytes(StandardCharsets.UTF_16LE);
    byte[] book =
        WorkbookTest.workbook(
            sheets -> {
              WorkbookTest.sheet(sheets, "Notes", "From the council");
              WorkbookTest.sheet(sheets, "Work", table);
            });
    assertThat(read(Logs.write(folder, "work.csv", text)))
        .containsExactly("Süd:replace", "=A1:none");
    assertThat(read(Logs.write(folder, "work.xlsx", book)))
        .containsExactly("Süd:replace", "=A1:none");
  }

  @Test
  void refusesWithThePlace() {
    assertThatThrownBy(() -> read(Logs.write(folder, "work.csv", "a,replace")))
        .hasMessageContaining("'component' and 'action'");
    assertThatThrownBy(() -> read(Logs.write(folder, "work.csv", "component,action / ,replace")))
        .hasMessageContaining("work.csv, row 2");
  }
}
