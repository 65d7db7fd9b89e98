package dev.fmdp.learning.log;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.TooLargeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;

/** The grades and actions of a log as they were read, at 20 bytes each. */
final class Observations {
  private static final int FIELDS = 5;
  private static final int BLOCK = 1 << 13;

  private final List<int[]> blocks = new ArrayList<>();
  private final TreeMap<Integer, String> sources = new TreeMap<>();
  private int size;

  /** Says where the observations that follow come from. */
  void startTable(String source) {
    sources.put(size, source);
  }

  void add(int component, int time, Grades.Grade grade, int action, int row) {
    if (size % BLOCK == 0) {
      requireRoom(size + (double) BLOCK);
      blocks.add(new int[BLOCK * FIELDS]);
    }
    int[] block = blocks.get(size / BLOCK);
    int at = size++ % BLOCK * FIELDS;
    block[at] = component;
    block[at + 1] = time;
    block[at + 2] = row;
    block[at + 3] = grade.fingerprint();
    block[at + 4] = action << 8 | (grade.code() & 0xFF);
  }

  /** Refuses a log with too many cells, components times inspections. */
  static void requireRoom(double cells) {
    if (cells > Limits.LOG_GRADES) {
      throw new TooLargeException(
          "a log holds at most "
              + Limits.LOG_GRADES
              + " grades (components times inspections); check the time column, or split it");
    }
    Limits.requireMemory(36 * cells, "a log this large", LogReader.MORE_MEMORY);
  }

  int size() {
    return size;
  }

  int component(int index) {
    return field(index, 0);
  }

  int time(int index) {
    return field(index, 1);
  }

  String place(int index) {
    return Objects.requireNonNull(sources.floorEntry(index)).getValue()
        + ", row "
        + field(index, 2);
  }

  int fingerprint(int index) {
    return field(index, 3);
  }

  /** Returns a state, or one of the negative codes of {@link Grades}. */
  byte state(int index) {
    return (byte) field(index, 4);
  }

  short action(int index) {
    return (short) (field(index, 4) >> 8);
  }

  /** Returns whether this is an inspection, rather than only a record of work. */
  boolean isGraded(int index) {
    return state(index) != Grades.BLANK;
  }

  private int field(int index, int field) {
    return blocks.get(index / BLOCK)[index % BLOCK * FIELDS + field];
  }
}
