package dev.fmdp.internal.limits;

import dev.fmdp.model.TooLargeException;
import java.util.Locale;

/** The largest inputs that are accepted; each is far above real use. */
public final class Limits {
  public static final int COMPONENTS = 1_000_000;
  public static final int STATES = 100;
  public static final int RADIUS = 8;
  public static final int NEIGHBOURS = 32;
  public static final int HORIZON = 1_000_000;
  public static final int TABLE_ENTRIES = 1 << 24;
  public static final long DOCUMENT_BYTES = 512L << 20;
  public static final int NESTING = 32;
  public static final int ALIASED_VALUES = 10_000_000;
  public static final long LOG_BYTES = 8L << 30;
  public static final int LOG_GRADES = 500_000_000;
  public static final int LOG_TIMES = 1_000_000;
  public static final int LOG_ROW_CHARS = 4_000_000;

  /** The rest of the heap is left to the garbage collector and to what is already in it. */
  private static final double USABLE_HEAP = 0.8;

  private Limits() {}

  public static boolean fitsInMemory(double bytes) {
    return !(bytes > USABLE_HEAP * Runtime.getRuntime().maxMemory());
  }

  /** Refuses a job that would not fit in the heap, saying what to do {@code instead}. */
  public static void requireMemory(double bytes, String job, String instead) {
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (!fitsInMemory(bytes)) {
      throw new TooLargeException(
          job
              + " would need "
              + size(bytes)
              + " of memory, and Java may use "
              + size(heap)
              + "; "
              + instead);
    }
  }

  /** Formats a number of bytes for people. */
  public static String size(double bytes) {
    if (bytes < 0x1p30) {
      return String.format(Locale.ROOT, "%.0f MiB", Math.ceil(bytes / 0x1p20));
    }
    if (bytes < 0x1p50) {
      return String.format(Locale.ROOT, "%.1f GiB", bytes / 0x1p30);
    }
    return Double.isFinite(bytes)
        ? String.format(Locale.ROOT, "%.1e GiB", bytes / 0x1p30)
        : "over 1e299 GiB";
  }
}
