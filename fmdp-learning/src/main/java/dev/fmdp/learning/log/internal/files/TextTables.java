package dev.fmdp.learning.log.internal.files;

import dev.fmdp.internal.files.DecodingReader;
import dev.fmdp.internal.limits.Limits;
import dev.fmdp.internal.text.Words;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.columns.HeaderSearch;
import dev.fmdp.learning.log.internal.tables.Row;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.TooLargeException;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Opens a CSV or TSV file as a {@link Table}, whatever its encoding and separator. */
final class TextTables {
  private static final String SEPARATORS = "\t;,|";

  /** How much of a file is looked at to choose its separator. */
  private static final int HEAD_CHARS = 1 << 16;

  private TextTables() {}

  static void read(
      Path file, Path name, ReadOptions options, Remarks remarks, Consumer<Table> visitor)
      throws IOException {
    String source = name.toString();
    try (InputStream bytes = Files.newInputStream(file);
        DecodingReader decoded = new DecodingReader(bytes, options.encoding())) {
      Reader text = new BufferedReader(decoded);
      String head = head(text);
      // Text has hardly any control characters below the tab; over 2% of them mean a binary file.
      if (head.chars().filter(c -> c < '\t').count() > 2 + head.length() / 50) {
        throw new InvalidInputException(
            source + ": is not a text file or an xlsx workbook; save it as CSV or xlsx");
      }
      if (FeatureTables.suits(head)) {
        FeatureTables.read(file, name, options, visitor);
        return;
      }
      char separator = separator(head, options);
      visitor.accept(
          new Table(
              source,
              List.of(String.valueOf(name.getFileName())),
              separator,
              new Rows(source, text, separator)));
      if (decoded.looksMisread()) {
        remarks.warn(
            "files in an unknown encoding",
            () ->
                source
                    + " is neither Unicode nor Windows-1252, so names in it may be garbled; give"
                    + " --encoding");
      } else if (decoded.usedWindows1252()) {
        remarks.note(
            source
                + " is not UTF-8 and was read as Windows-1252; if names look wrong, give"
                + " --encoding");
      }
    }
  }

  private static String head(Reader text) throws IOException {
    char[] head = new char[HEAD_CHARS];
    text.mark(HEAD_CHARS + 1);
    int length = Math.max(0, text.read(head));
    text.reset();
    return new String(head, 0, length);
  }

  /**
   * Returns the separator under which the best header shows, or else the widest. Spaces are the
   * last resort.
   */
  private static char separator(String head, ReadOptions options) throws IOException {
    char best = ',';
    long bestScore = -1;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char separator = SEPARATORS.charAt(i);
      if (head.indexOf(separator) >= 0) {
        long score = new HeaderSearch(readableRows(head, separator), options).strength();
        if (score > bestScore) {
          best = separator;
          bestScore = score;
        }
      }
    }
    int[] widths = readableRows(head, best).stream().mapToInt(Row::filled).sorted().toArray();
    return widths.length > 0
            && widths[widths.length / 2] == 1
            && head.indexOf(' ') >= 0
            && (best == ',' || head.indexOf(best) < 0)
        ? ' '
        : best;
  }

  private static List<Row> readableRows(String head, char separator) throws IOException {
    List<Row> rows = new ArrayList<>();
    Rows all = new Rows("", new StringReader(head), separator);
    try {
      while (rows.size() < HeaderSearch.ROWS && all.hasNext()) {
        Row row = all.next();
        if (row.filled() > 0) {
          rows.add(row);
        }
      }
      return rows;
    } catch (InvalidInputException wrongSeparatorOrCutShort) {
      return rows;
    }
  }

  /** Exports write {@code ="007"} to make a spreadsheet keep the leading zeros. */
  private static String unwrapped(String cell) {
    return cell.startsWith("=") && cell.matches("=\"\\d+\"")
        ? cell.substring(2, cell.length() - 1)
        : cell;
  }

  /** The rows of a text. It refuses an endless one before that fills the memory. */
  private static final class Rows extends FilterReader implements Iterator<Row> {
    private final String source;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private int line = 1;
    private int width;
    private final char separator;
    private long charsInRow;

    Rows(String source, Reader text, char separator) throws IOException {
      super(text);
      this.separator = separator;
      this.source = source;
      parser =
          CSVFormat.DEFAULT
              .builder()
              .setDelimiter(separator)
              .setIgnoreEmptyLines(false)
              .setIgnoreSurroundingSpaces(true)
              .setTrailingData(true)
              .get()
              .parse(this);
      records = parser.iterator();
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
      int count = in.read(target, offset, length);
      charsInRow += count;
      if (charsInRow > Limits.LOG_ROW_CHARS) {
        throw new TooLargeException(
            source
                + ", row "
                + line
                + ": is over the limit of "
                + Limits.LOG_ROW_CHARS
                + " characters; look for a quote that is never closed");
      }
      return count;
    }

    @Override
    public boolean hasNext() {
      try {
        return records.hasNext();
      } catch (UncheckedIOException e) {
        if (e.getCause() instanceof CSVException) {
          throw new InvalidInputException(
              source
                  + ", row "
                  + line
                  + ": a quote (\") opens here and is never closed; the file may be truncated",
              e);
        }
        throw e;
      }
    }

    /** Some exports put text in single quotes, within which a separator is no separator. */
    private List<String> joined(String[] cells) {
      List<String> whole = new ArrayList<>();
      for (int i = 0; i < cells.length; i++) {
        int end = i;
        if (cells[i].startsWith("'") && !cells[i].endsWith("'")) {
          do {
            end++;
          } while (end < cells.length && !cells[end].contains("'"));
          end =
              end < cells.length && cells[end].endsWith("'") && !cells[end].startsWith("'")
                  ? end
                  : i;
        }
        whole.add(String.join(separator + " ", Arrays.copyOfRange(cells, i, end + 1)));
        i = end;
      }
      return whole;
    }

    @Override
    public Row next() {
      String[] cells = records.next().values();
      if (separator == ' ') {
        cells = Arrays.stream(cells).filter(cell -> !cell.isEmpty()).toArray(String[]::new);
      }
      for (int i = 0; i < cells.length; i++) {
        cells[i] = unwrapped(Words.strip(cells[i]));
      }
      Row row = new Row(line, cells.length > width ? joined(cells) : Arrays.asList(cells));
      width = row.cells().size();
      line = (int) parser.getCurrentLineNumber() + 1;
      charsInRow = 0;
      return row;
    }
  }
}
