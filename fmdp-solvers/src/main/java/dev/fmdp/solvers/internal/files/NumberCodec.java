package dev.fmdp.solvers.internal.files;

import dev.fmdp.internal.documents.Node;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.zip.CRC32;

/** How a policy file holds an array of numbers. */
final class NumberCodec {
  private NumberCodec() {}

  /** Returns base64 of the numbers as big-endian doubles, followed by their CRC-32. */
  static String encode(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length + Integer.BYTES);
    bytes.asDoubleBuffer().put(values);
    bytes.putInt(Double.BYTES * values.length, checksum(bytes.array()));
    return Base64.getEncoder().encodeToString(bytes.array());
  }

  static double[] decode(Node node) {
    String text = node.text();
    byte[] bytes;
    try {
      bytes = Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException notBase64) {
      bytes = new byte[0];
    }
    if (bytes.length % Double.BYTES != Integer.BYTES
        || ByteBuffer.wrap(bytes).getInt(bytes.length - Integer.BYTES) != checksum(bytes)) {
      throw node.error("these numbers are damaged; solve the model again");
    }
    double[] values = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(values);
    return values;
  }

  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length - Integer.BYTES);
    return (int) crc.getValue();
  }
}
