package dev.fmdp.learning.log;

import static dev.fmdp.learning.log.Logs.view;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  @TempDir Path folder;

  static byte[] workbook(Consumer<Workbook> sheets) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      sheets.accept(book);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Adds a sheet whose table starts at B3, with numbers and dates stored as such. */
  static Worksheet sheet(Workbook book, String name, String table) {
    Worksheet sheet = book.newWorksheet(name);
    List<String> rows = List.of(table.split(" / "));
    for (int row = 0; row < rows.size(); row++) {
      String[] cells = rows.get(row).split(",", -1);
      for (int column = 0; column < cells.length; column++) {
        String cell = cells[column];
        if (cell.matches("\\d{4}-\\d\\d-\\d\\d")) {
          sheet.value(row + 2, column + 1, LocalDate.parse(cell));
          sheet.style(row + 2, column + 1).format("dd/mm/yy").set();
        } else if (cell.matches("[\\d.]+")) {
          sheet.value(row + 2, column + 1, new BigDecimal(cell));
        } else if (!cell.isEmpty()) {
          sheet.value(row + 2, column + 1, cell);
        }
      }
    }
    return sheet;
  }

  private InspectionLog read(LogFormat format, Consumer<Workbook> sheets) {
    return LogReader.of(Logs.TEMPLATE)
        .withFormat(format)
        .read(Logs.write(folder, "log.xlsx", workbook(sheets)));
  }

  @Test
  void readsCellsAsTheyAreShown() {
    InspectionLog log =
        read(
            LogFormat.detected(),
            book -> {
              sheet(book, "Read me", "Exported 2024 / by the county");
              sheet(book, "Old", "id,2010,2011 / x,1,1").setVisibilityState(VisibilityState.HIDDEN);
              Worksheet data = sheet(book, "Data", "id,2020-03-04,2021-03-05 / 7,1,2.0 / 12,,3");
              data.value(0, 0, "Survey");
              data.range(3, 1, 4, 1).style().format("000").set();
            });
    assertThat(view(log)).isEqualTo("007:gf 012:?p");
    assertThat(log.rounds()).containsExactly("2020", "2021");
  }

  @Test
  void readsTheOnlyTableWhateverItsHeadings() {
    String table = "Asset,Year,Cond. Rating / a,2020,A / b,2020,B / a,2021,B / b,2021,C";
    Consumer<Workbook> sheets =
        book -> {
          sheet(book, "Key", "A,as new / B,worn");
          sheet(book, "Survey", table);
        };
    assertThat(view(read(LogFormat.detected(), sheets))).isEqualTo("a:gf b:fp");
    assertThatThrownBy(
            () -> read(LogFormat.detected(), sheets.andThen(book -> sheet(book, "Copy", table))))
        .hasMessageContaining("with --sheet");
  }

  @Test
  void readsASheetPerYear() {
    assertThat(
            view(
                read(
                    LogFormat.detected(),
                    book -> {
                      sheet(book, "2021", "id,grade / a,B");
                      sheet(book, "Survey 2020", "id,grade / a,A");
                    })))
        .isEqualTo("a:gf");
  }

  @Test
  void asksWhichOfTwoLogsToRead() {
    Consumer<Workbook> two =
        book -> {
          sheet(book, "Draft", "id,2020,2021 / a,A,A");
          sheet(book, "Final", "id,2020,2021 / a,A,C / b,A,Z");
        };
    assertThatThrownBy(() -> read(LogFormat.detected(), two))
        .hasMessageContaining("[Draft, Final]")
        .hasMessageContaining("--sheet");
    assertThatThrownBy(() -> read(LogFormat.detected().withSheet("Finl"), two))
        .hasMessageContaining("did you mean 'Final'");
    InspectionLog log = read(LogFormat.detected().withSheet("final"), two);
    assertThat(view(log)).isEqualTo("a:gp b:g?");
    assertThat(log.warnings())
        .singleElement()
        .asString()
        .contains("sheet 'Final', row 5: unknown grade 'Z'");
  }
}
