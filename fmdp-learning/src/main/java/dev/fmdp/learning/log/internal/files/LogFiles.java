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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Opens the tables in a log's files, telling workbooks from text by their content. They can be read
 * more than once, as a pipe is copied to a temporary file until this is closed.
 */
public final class LogFiles implements AutoCloseable {
  // The first bytes of each kind of file, in hexadecimal.
  private static final String ZIP = "504b0304";
  private static final String OLE2 = "d0cf11e0";
  private static final String GZIP = "1f8b";

  private interface Source {
    void read(Remarks remarks, Consumer<Table> visitor) throws IOException;
  }

  private final List<Path> names;
  private final ReadOptions options;
  private final Map<Path, Source> opened = new HashMap<>();
  private final List<Path> copies = new ArrayList<>();

  public LogFiles(List<Path> names, ReadOptions options) {
    if (names.isEmpty()) {
      throw new InvalidInputException("no log file was given");
    }
    this.names = names;
    this.options = options;
  }

  public void forEachTable(Remarks remarks, Consumer<Table> visitor) {
    for (Path name : names) {
      try {
        Source source = opened.get(name);
        if (source == null) {
          source = open(name);
          opened.put(name, source);
        }
        source.read(remarks, visitor);
      } catch (IOException e) {
        throw unreadable(name, e);
      } catch (UncheckedIOException e) {
        throw unreadable(name, Objects.requireNonNull(e.getCause()));
      }
    }
  }

  private Source open(Path name) throws IOException {
    if (Files.isDirectory(name)) {
      throw new InvalidInputException(name + ": is a folder; name the files in it");
    }
    Path file = Files.isRegularFile(name) ? name : copyOfPipe(name);
    TextFiles.requireAtMost(name, Files.size(file), Limits.LOG_BYTES);
    String magic;
    try (InputStream in = Files.newInputStream(file)) {
      magic = HexFormat.of().formatHex(in.readNBytes(4));
    }
    if (magic.equals(ZIP)) {
      Workbooks book = new Workbooks(file, name, options, this::temporaryFile);
      return (remarks, visitor) -> book.read(visitor);
    }
    if (magic.equals(OLE2)) {
      throw new InvalidInputException(
          name + ": is an old xls workbook, or has a password; save it as xlsx or CSV, with none");
    }
    if (magic.startsWith(GZIP)) {
      throw new InvalidInputException(name + ": is compressed with gzip; unpack it first");
    }
    return (remarks, visitor) -> TextTables.read(file, name, options, remarks, visitor);
  }

  private Path copyOfPipe(Path pipe) throws IOException {
    try (InputStream in = Files.newInputStream(pipe)) {
      Path copy = temporaryFile();
      try (OutputStream out = Files.newOutputStream(copy)) {
        byte[] chunk = new byte[1 << 16];
        long size = 0;
        for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
          size += count;
          TextFiles.requireAtMost(pipe, size, Limits.LOG_BYTES);
          out.write(chunk, 0, count);
        }
      }
      return copy;
    }
  }

  private Path temporaryFile() {
    try {
      Path copy = Files.createTempFile("fmdp-log", null);
      copies.add(copy);
      return copy;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    for (Path copy : copies) {
      if (!copy.toFile().delete()) {
        copy.toFile().deleteOnExit();
      }
    }
  }

  private static InvalidInputException unreadable(Path file, IOException e) {
    return new InvalidInputException(file + ": cannot read: " + TextFiles.reason(e), e);
  }
}
