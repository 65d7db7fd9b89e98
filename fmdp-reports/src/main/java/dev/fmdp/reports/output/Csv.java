package dev.fmdp.reports.output;

import dev.fmdp.internal.files.AtomicFiles;
import dev.fmdp.internal.text.Formulas;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** Writes CSV that a spreadsheet opens as it was meant. */
public final class Csv {

  private Csv() {}

  /** Writes rows, with an apostrophe before any text that a spreadsheet would run as a formula. */
  public static void write(Path file, List<String> header, List<List<String>> rows) {
    String text =
        Stream.concat(Stream.of(header), rows.stream())
            .map(
                row -> CSVFormat.DEFAULT.format(row.stream().map(Formulas::guard).toArray()) + "\n")
            .collect(Collectors.joining());
    // Without a byte-order mark, Excel reads other letters in a legacy code page.
    boolean ascii = text.chars().allMatch(letter -> letter < 128);
    AtomicFiles.writeString(file, ascii ? text : "\uFEFF" + text);
  }

  /** Returns a number to twelve digits, or nothing if it is not finite. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(12)).stripTrailingZeros().toPlainString()
        : "";
  }
}
