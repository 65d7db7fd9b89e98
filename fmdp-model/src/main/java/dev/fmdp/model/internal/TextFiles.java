package dev.fmdp.model.internal;

import dev.fmdp.model.InvalidInputException;
import dev.fmdp.model.TooLargeException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a small text file in whichever encoding an editor saved it. */
public final class TextFiles {
  private TextFiles() {}

  /** Returns the text, without a byte-order mark. */
  public static String read(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new InvalidInputException(file + ": is a folder, not a file");
      }
      long size = Files.size(file);
      if (size > Limits.DOCUMENT_BYTES) {
        throw new TooLargeException(
            file
                + ": is "
                + Limits.size((double) size)
                + ", over the limit of "
                + Limits.size((double) Limits.DOCUMENT_BYTES));
      }
      Limits.requireMemory(
          8.0 * size, file + ": reading it", "raise the heap with JAVA_OPTS=-Xmx...");
      return decode(Files.readAllBytes(file));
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

  private static String decode(byte[] bytes) {
    String text;
    if (bytes.length >= 2
        && ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] != 0 && bytes[1] == 0))) {
      text = new String(bytes, StandardCharsets.UTF_16LE);
    } else if (bytes.length >= 2
        && ((bytes[0] == -2 && bytes[1] == -1) || (bytes[0] == 0 && bytes[1] != 0))) {
      text = new String(bytes, StandardCharsets.UTF_16BE);
    } else {
      try {
        text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      } catch (CharacterCodingException notUtf8) {
        text = new String(bytes, Charset.forName("windows-1252"));
      }
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
