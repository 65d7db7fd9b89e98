package dev.fmdp.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;

/**
 * Reads text in whichever encoding it was saved, without its byte-order mark. UTF-16 and UTF-32 are
 * told by their first bytes. Anything else is UTF-8, with Windows-1252 for each byte that is not,
 * so a file that two programs have appended to reads correctly too.
 */
public final class DecodingReader extends Reader {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 15).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 15).flip();
  private boolean started;
  private boolean ended;
  private boolean usedWindows1252;
  private boolean looksMisread;

  /** Reads a stream; {@code declared} is the encoding to use where the file marks none. */
  public DecodingReader(InputStream stream, Charset declared) throws IOException {
    in = stream;
    byte[] head = in.readNBytes(4);
    decoder = marked(head).orElse(declared).newDecoder();
    bytes.clear().put(head).flip();
  }

  private static Optional<Charset> marked(byte[] head) {
    String hex = HexFormat.of().formatHex(head);
    if (hex.matches("fffe0000|..000000")) {
      return Optional.of(Charset.forName("UTF-32LE"));
    }
    if (hex.matches("0000feff|000000..")) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    if (hex.matches("(fffe|..00).*")) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    if (hex.matches("(feff|00..).*")) {
      return Optional.of(StandardCharsets.UTF_16BE);
    }
    return hex.startsWith("efbbbf") ? Optional.of(StandardCharsets.UTF_8) : Optional.empty();
  }

  /** Returns whether some of the text so far was not UTF-8, and was taken as Windows-1252. */
  public boolean usedWindows1252() {
    return usedWindows1252;
  }

  /** Returns whether that text is unlike any Western language, as in another code page. */
  public boolean looksMisread() {
    return looksMisread;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended) {
        return -1;
      }
      decodeMore();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private void decodeMore() throws IOException {
    bytes.compact();
    int wanted = bytes.remaining();
    int count = in.readNBytes(bytes.array(), bytes.position(), wanted);
    ended = count < wanted;
    bytes.position(bytes.position() + count).flip();
    chars.clear();
    // No encoding makes more characters than it has bytes, so the output cannot overflow.
    for (CoderResult result = decoder.decode(bytes, chars, ended);
        result.isError();
        result = decoder.decode(bytes, chars, ended)) {
      if (!decoder.charset().equals(StandardCharsets.UTF_8)) {
        throw new IOException(
            "it is not valid " + decoder.charset() + " text; it may be truncated");
      }
      usedWindows1252 = true;
      looksMisread |= startsForeignWord();
      chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
    }
    chars.flip();
    if (!started && chars.hasRemaining() && chars.get(0) == '\uFEFF') {
      chars.position(1);
    }
    started = true;
  }

  /** Western words do not have three accents in a row, nor the bytes that lead Japanese kana. */
  private boolean startsForeignWord() {
    int at = bytes.position();
    int lead = Byte.toUnsignedInt(bytes.get(at));
    return (lead >= 0x81 && lead <= 0x83)
        || (bytes.remaining() >= 3 && bytes.get(at + 1) < 0 && bytes.get(at + 2) < 0);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
