package dev.fmdp.reports.output;

import dev.fmdp.internal.files.AtomicFiles;
import dev.fmdp.reports.output.Sheet.Column;
import dev.fmdp.reports.output.Sheet.Kind;
import java.nio.file.Path;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes a workbook of one sheet, with a frozen heading and filters. It holds no formula. */
public final class Xlsx {
  /** Column widths, in letters. The margin leaves room for a filter's button. */
  private static final int MARGIN = 4;

  private static final int WIDEST = 50;

  private Xlsx() {}

  public static <R> void write(Path file, Sheet<R> sheet) {
    AtomicFiles.write(
        file,
        out -> {
          try (Workbook book = new Workbook(out, "fmdp", null)) {
            Worksheet page = book.newWorksheet(sheet.name());
            for (int c = 0; c < sheet.columns().size(); c++) {
              fill(page, c, sheet);
            }
            page.freezePane(0, 1);
            page.setAutoFilter(0, 0, sheet.rows().size(), sheet.columns().size() - 1);
          }
        });
  }

  private static <R> void fill(Worksheet page, int c, Sheet<R> sheet) {
    Column<R> column = sheet.columns().get(c);
    page.value(0, c, column.name());
    page.style(0, c).bold().set();
    int width = column.name().length();
    for (int r = 1; r <= sheet.rows().size(); r++) {
      String cell = column.cell().apply(sheet.rows().get(r - 1));
      if (cell.isEmpty()) {
        continue;
      }
      width = Math.max(width, cell.length());
      if (column.kind() == Kind.TEXT) {
        page.value(r, c, cell);
      } else {
        page.value(r, c, Double.parseDouble(cell));
      }
    }
    page.width(c, Math.min(WIDEST, width + MARGIN));
    if (!sheet.rows().isEmpty() && column.kind() != Kind.NUMBER) {
      page.range(1, c, sheet.rows().size(), c).style().format(format(column.kind())).set();
    }
  }

  /** The format "@" keeps 007 as text even after the cell is edited. */
  private static String format(Kind kind) {
    return switch (kind) {
      case TEXT -> "@";
      case NUMBER -> "General";
      case MONEY -> "#,##0.00";
      case CHANCE -> "0%";
    };
  }
}
