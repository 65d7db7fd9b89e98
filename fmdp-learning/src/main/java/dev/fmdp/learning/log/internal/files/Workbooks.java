package dev.fmdp.learning.log.internal.files;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.columns.HeaderSearch;
import dev.fmdp.learning.log.internal.parsing.TimeText;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.InvalidInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Opens the sheets of an xlsx workbook that hold a log, with each cell as its user sees it. */
final class Workbooks {
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|\\\\.");
  private static final Pattern DATE_PARTS = Pattern.compile("(?i)[dy]|mmm");
  private static final Pattern ZERO_PADDED = Pattern.compile("00{1,30}");

  /** The ids of the date formats that are built into xlsx, and so have no pattern in the file. */
  private static final Set<Integer> DATE_STYLES = Set.of(14, 15, 16, 17, 22);

  /** Spreadsheets show 15 significant digits, which hides binary rounding. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  private final Path name;
  private final ReadOptions options;

  Workbooks(Path name, ReadOptions options) {
    this.name = name;
    this.options = options;
  }

  void read(Path file, Consumer<Table> visitor) throws IOException {
    try (ReadableWorkbook book =
        guarded(() -> new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true)))) {
      for (Sheet sheet : chosen(book.getSheets().toList())) {
        try (Stream<Row> rows = rows(sheet)) {
          visitor.accept(table(sheet, rows));
        }
      }
    }
  }

  private List<Sheet> chosen(List<Sheet> all) {
    if (!options.sheets().isEmpty()) {
      return options.sheets().stream().map(wanted -> named(all, wanted)).toList();
    }
    List<Sheet> visible =
        all.stream()
            .filter(
                sheet ->
                    sheet.getVisibility() != SheetVisibility.HIDDEN
                        && sheet.getVisibility() != SheetVisibility.VERY_HIDDEN)
            .toList();
    List<Sheet> logs =
        visible.size() == 1 ? visible : visible.stream().filter(this::holdsLog).toList();
    if (logs.isEmpty()) {
      throw new InvalidInputException(
          name
              + ": no sheet has the headings of a log; choose one of "
              + names(all)
              + " with --sheet");
    }
    if (logs.size() > 1
        && !logs.stream().allMatch(sheet -> TimeText.within(sheet.getName()).isPresent())) {
      throw new InvalidInputException(
          name
              + ": the sheets "
              + names(logs)
              + " each look like a log; give --sheet for each one to read");
    }
    return logs;
  }

  private Sheet named(List<Sheet> all, String wanted) {
    return all.stream()
        .filter(sheet -> Words.fold(sheet.getName()).equals(Words.fold(wanted)))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    name + ": " + Names.unknown("sheet", wanted, names(all)).getMessage()));
  }

  private static List<String> names(List<Sheet> sheets) {
    return sheets.stream().map(sheet -> String.valueOf(sheet.getName())).toList();
  }

  private boolean holdsLog(Sheet sheet) {
    try (Stream<Row> rows = rows(sheet)) {
      return new HeaderSearch(table(sheet, rows).sample, options).found();
    }
  }

  private Stream<Row> rows(Sheet sheet) {
    return guarded(sheet::openStream)
        .map(row -> new Row(row.getRowNum(), row.stream().map(Workbooks::text).toList()));
  }

  private Table table(Sheet sheet, Stream<Row> stream) {
    Iterator<Row> rows = stream.iterator();
    return new Table(
        name + ", sheet " + Names.quote(String.valueOf(sheet.getName())),
        List.of(String.valueOf(sheet.getName()), String.valueOf(name.getFileName())),
        Table.NO_SEPARATOR,
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return guarded(rows::hasNext);
          }

          @Override
          public Row next() {
            return guarded(rows::next);
          }
        });
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      boolean raw = cell.getType() == CellType.ERROR || cell.getValue() == null;
      return Words.strip(Objects.toString(raw ? cell.getRawValue() : cell.getValue(), ""));
    }
    String style = Objects.toString(cell.getDataFormatString(), "");
    if (isDate(cell.getDataFormatId(), style)) {
      return cell.asDate().toLocalDate().toString();
    }
    String digits = Words.plain(number.round(SHOWN_DIGITS).doubleValue());
    return ZERO_PADDED.matcher(style).matches() && number.signum() >= 0
        ? "0".repeat(Math.max(0, style.length() - digits.length())) + digits
        : digits;
  }

  private static boolean isDate(@Nullable Integer builtInStyle, String style) {
    return (builtInStyle != null && DATE_STYLES.contains(builtInStyle))
        || (!style.isEmpty() && DATE_PARTS.matcher(LITERALS.matcher(style).replaceAll("")).find());
  }

  /** The library reports damage by many kinds of unchecked exception. */
  private <T> T guarded(Callable<T> step) {
    try {
      return step.call();
    } catch (Exception e) {
      throw new InvalidInputException(
          name + ": is damaged, or is not an xlsx workbook; save it again as xlsx or CSV", e);
    }
  }
}
