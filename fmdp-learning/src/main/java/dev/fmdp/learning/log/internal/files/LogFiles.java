package dev.fmdp.learning.log.internal.files;

import dev.fmdp.internal.files.TextFiles;
import dev.fmdp.internal.limits.Limits;
import dev.fmdp.learning.log.internal.ReadOptions;
import dev.fmdp.learning.log.internal.Remarks;
import dev.fmdp.learning.log.internal.tables.Table;
import dev.fmdp.model.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Opens the tables in a log's files, telling workbooks from text by their content. */
public final class LogFiles {
  // The first bytes of each kind of file, in hexadecimal.
  private static final String ZIP = "504b0304";
  private static final String OLE2 = "d0cf11e0";
  private static final String GZIP = "1f8b";

  private LogFiles() {}

  public static void forEachTable(
      List<Path> files, ReadOptions options, Remarks remarks, Consumer<Table> visitor) {
    if (files.isEmpty()) {
      throw new InvalidInputException("no log file was given");
    }
    for (Path file : files) {
      try {
        if (Files.isDirectory(file)) {
          throw new InvalidInputException(file + ": is a folder; name the files in it");
        }
        if (Files.isRegularFile(file)) {
          read(file, file, options, remarks, visitor);
        } else {
          readPipe(file, options, remarks, visitor);
        }
      } catch (IOException e) {
        throw unreadable(file, e);
      } catch (UncheckedIOException e) {
        throw unreadable(file, Objects.requireNonNull(e.getCause()));
      }
    }
  }

  private static void readPipe(
      Path pipe, ReadOptions options, Remarks remarks, Consumer<Table> visitor) throws IOException {
    try (InputStream in = Files.newInputStream(pipe)) {
      Path copy = Files.createTempFile("fmdp-log", null);
      try {

        try (OutputStream out = Files.newOutputStream(copy)) {
          byte[] chunk = new byte[1 << 16];
          long size = 0;
          for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
            size += count;
            TextFiles.requireAtMost(pipe, size, Limits.LOG_BYTES);
            out.write(chunk, 0, count);
          }
        }
        read(copy, pipe, options, remarks, visitor);
      } finally {
        Files.delete(copy);
      }
    }
  }

  private static void read(
      Path file, Path name, ReadOptions options, Remarks remarks, Consumer<Table> visitor)
      throws IOException {
    TextFiles.requireAtMost(name, Files.size(file), Limits.LOG_BYTES);
    String magic;
    try (InputStream in = Files.newInputStream(file)) {
      magic = HexFormat.of().formatHex(in.readNBytes(4));
    }
    if (magic.equals(ZIP)) {
      new Workbooks(name, options).read(file, visitor);
    } else if (magic.equals(OLE2)) {
      throw new InvalidInputException(
          name + ": is an old xls workbook, or has a password; save it as xlsx or CSV, with none");
    } else if (magic.startsWith(GZIP)) {
      throw new InvalidInputException(name + ": is compressed with gzip; unpack it first");
    } else {
      TextTables.read(file, name, options, remarks, visitor);
    }
  }

  private static InvalidInputException unreadable(Path file, IOException e) {
    return new InvalidInputException(file + ": cannot read: " + TextFiles.reason(e), e);
  }
}
