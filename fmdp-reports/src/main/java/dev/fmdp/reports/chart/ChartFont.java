package dev.fmdp.reports.chart;

import com.formdev.flatlaf.fonts.inter.FlatInterFont;
import dev.fmdp.internal.files.TextFiles;
import dev.fmdp.model.InvalidInputException;
import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The bundled font, with which charts look the same on every machine. */
public final class ChartFont {
  private static final String CONFIGURATION = "sun.awt.fontconfig";

  private ChartFont() {}

  /**
   * Stops Java on Linux from looking for the system's fonts, which fails where there are none, as
   * in many containers. It affects the whole process, so it is for a program's entry point to call.
   */
  public static void ignoreSystemFonts() {
    if (!System.getProperty("os.name").equals("Linux")
        || System.getProperty(CONFIGURATION) != null) {
      return;
    }
    try {
      Path empty = Files.createTempFile("fmdp-fonts", ".properties");
      empty.toFile().deleteOnExit();
      Files.writeString(empty, "version=1\nsequence.allfonts=default\n");
      System.setProperty(CONFIGURATION, empty.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write to the temporary folder: " + TextFiles.reason(e), e);
    }
  }

  static Font load() {
    try (InputStream in =
        Objects.requireNonNull(
            FlatInterFont.class.getResourceAsStream(FlatInterFont.STYLE_REGULAR))) {
      return Font.createFont(Font.TRUETYPE_FONT, in);
    } catch (IOException | FontFormatException | LinkageError | InternalError e) {
      throw new InvalidInputException(
          "Java cannot draw text on this machine ("
              + e
              + "). Install FreeType, fontconfig and a font (on Debian: libfreetype6 libharfbuzz0b"
              + " fontconfig fonts-dejavu-core), or copy the result tables to another machine and"
              + " run 'fmdp report --results' there",
          e);
    }
  }
}
