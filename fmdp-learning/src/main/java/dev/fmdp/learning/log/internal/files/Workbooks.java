package dev.fmdp.learning.log.internal.files;

import dev.fmdp.internal.text.Names;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.columns.HeaderSearch;
import dev.fmdp.learning.log.internal.parsing.TimeText;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.InvalidInputException;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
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

  /**
   * The ids of the date formats that are built into xlsx, and so have no pattern in the file. Those
   * from 27 on are East Asian and Thai.
   */
  private static final Set<Integer> DATE_STYLES =
      Set.of(
          14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58,
          71, 72, 73, 74, 77, 81);

  /** Spreadsheets show 15 significant digits, which hides binary rounding. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  private final Path name;
  private final ReadOptions options;
  private final Path file;
  private final boolean styled;

  /** {@code scratch} gives a temporary file, if the workbook needs a mended copy. */
  Workbooks(Path original, Path name, ReadOptions options, Supplier<Path> scratch) {
    this.name = name;
    this.options = options;
    // Latin-1 reads the name of any part, whatever its encoding.
    try (ZipFile zip = new ZipFile(original.toFile(), StandardCharsets.ISO_8859_1)) {
      List<String> parts = zip.stream().map(part -> Words.fold(part.getName())).toList();
      requireXlsx(parts);
      styled = parts.stream().anyMatch(part -> part.matches(".*styles[^/]*\\.xml"));
      List<String> troubled = MendedWorkbook.troubledParts(zip, name);
      file = troubled.isEmpty() ? original : scratch.get();
      if (!troubled.isEmpty()) {
        MendedWorkbook.write(zip, troubled, file);
      }
    } catch (IOException | XMLStreamException | IllegalArgumentException e) {
      throw damaged(e);
    }
  }

  private void requireXlsx(List<String> parts) {
    String other = "";
    if (parts.contains("xl/workbook.bin")) {
      other = "a binary xlsb workbook; save it as xlsx or CSV";
    } else if (parts.contains("content.xml")) {
      other = "an OpenDocument file; save it as xlsx or CSV";
    } else if (parts.stream().noneMatch(part -> part.contains("workbook"))) {
      other = "a zip archive with no workbook in it; unpack it, or save the log as xlsx or CSV";
    }
    if (!other.isEmpty()) {
      throw new InvalidInputException(name + ": is " + other);
    }
  }

  void read(Consumer<Table> visitor) throws IOException {
    try (ReadableWorkbook book =
        guarded(() -> new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true)))) {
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
      // The columns of a lone table can still be found by their values.
      logs = visible.stream().filter(this::holdsTable).toList();
      if (logs.size() == 1) {
        return logs;
      }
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

  /** Notes and keys seldom fill a header and a row with an id, a time and a grade. */
  private boolean holdsTable(Sheet sheet) {
    try (Stream<Row> rows = rows(sheet)) {
      return table(sheet, rows).sample.stream().filter(row -> row.filled() >= 3).count() >= 2;
    }
  }

  private Stream<Row> rows(Sheet sheet) {
    return guarded(sheet::openStream)
        .map(row -> row(row.getRowNum(), row.stream().map(Workbooks::text).toList()));
  }

  private static Row row(int number, List<String> cells) {
    if (!cells.contains(MendedWorkbook.UNCALCULATED)) {
      return new Row(number, cells);
    }
    return new Row(
        number,
        cells.stream().map(cell -> cell.equals(MendedWorkbook.UNCALCULATED) ? "" : cell).toList(),
        IntStream.range(0, cells.size())
            .filter(i -> cells.get(i).equals(MendedWorkbook.UNCALCULATED))
            .boxed()
            .toList());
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
      throw damaged(e);
    }
  }

  private InvalidInputException damaged(Exception e) {
    String cause = "a part of it cannot be read";
    for (Throwable inner = e; inner != null; inner = inner.getCause()) {
      if (inner instanceof ZipException || inner instanceof EOFException) {
        cause = "its zip archive is cut short or corrupt";
      } else if (inner instanceof XMLStreamException) {
        cause = "a part of it is not well-formed XML";
      }
    }
    return new InvalidInputException(
        name + ": is damaged: " + cause + "; save it again as xlsx or CSV", e);
  }
}
