package dev.fmdp.internal.files;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.TooLargeException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a small text file in whichever encoding an editor saved it. */
public final class TextFiles {
  /** A byte may become two, in a buffer that grows by doubling and is then copied and parsed. */
  private static final double HEAP_PER_BYTE = 8;

  private TextFiles() {}

  /** Returns the text, without a byte-order mark. */
  public static String read(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new InvalidInputException(file + ": is a folder, not a file");
      }
      requireRoom(file, Files.size(file));
      try (InputStream in = Files.newInputStream(file);
          DecodingReader reader = new DecodingReader(in, StandardCharsets.UTF_8)) {
        StringBuilder text = new StringBuilder();
        char[] chunk = new char[1 << 15];
        for (int count = reader.read(chunk); count >= 0; count = reader.read(chunk)) {
          // A pipe has no size until it is read.
          requireRoom(file, text.append(chunk, 0, count).length());
        }
        if (reader.looksMisread()) {
          throw new InvalidInputException(
              file + ": is neither Unicode nor Windows-1252 text; save it as UTF-8");
        }
        return text.toString();
      }
    } catch (IOException e) {
      throw new InvalidInputException(file + ": cannot read: " + reason(e), e);
    }
  }

  /** Says in plain words why a file operation failed. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(
        e instanceof FileSystemException f && f.getReason() != null
            ? f.getReason()
            : e.getMessage());
  }

  /** Refuses a file of more than {@code limit} bytes. */
  public static void requireAtMost(Path file, long size, long limit) {
    if (size > limit) {
      throw new TooLargeException(
          file
              + ": is "
              + Limits.size((double) size)
              + ", over the limit of "
              + Limits.size((double) limit));
    }
  }

  private static void requireRoom(Path file, long size) {
    requireAtMost(file, size, Limits.DOCUMENT_BYTES);
    Limits.requireMemory(
        HEAP_PER_BYTE * size, file + ": reading it", "raise the heap with JAVA_OPTS=-Xmx...");
  }
}
