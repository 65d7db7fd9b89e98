package dev.fmdp.learning.log.internal.grades;

import dev.fmdp.internal.limits.Limits;
import dev.fmdp.model.TooLargeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;

/** The grades and actions of a log as they were read, at 20 bytes each. */
public final class Observations {
  public static final String MORE_MEMORY =
      "raise the heap with JAVA_OPTS=-Xmx..., or split the log";

  /** The bytes that a grade takes: 20 here, and the rest while it is sorted into visits. */
  private static final int PEAK_BYTES = 52;

  /** Component, time code, row, the grade's fingerprint, and the action and state packed in one. */
  private static final int FIELDS = 5;

  /** The observations in one array. Growing by blocks never copies those already read. */
  private static final int BLOCK = 1 << 13;

  private final List<int[]> blocks = new ArrayList<>();
  private final TreeMap<Integer, String> sources = new TreeMap<>();
  private int size;

  /** Says where the observations that follow come from. */
  public void startTable(String source) {
    sources.put(size, source);
  }

  public void add(int component, int time, Grades.Grade grade, int action, int row) {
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

  /** Refuses a log with too many grades. */
  private static void requireRoom(double cells) {
    if (cells > Limits.LOG_GRADES) {
      throw new TooLargeException("a log holds at most " + Limits.LOG_GRADES + " grades; split it");
    }
    Limits.requireMemory(PEAK_BYTES * cells, "a log this large", MORE_MEMORY);
  }

  public int size() {
    return size;
  }

  public int component(int index) {
    return field(index, 0);
  }

  public int time(int index) {
    return field(index, 1);
  }

  public void setTime(int index, int time) {
    blocks.get(index / BLOCK)[index % BLOCK * FIELDS + 1] = time;
  }

  public String place(int index) {
    return Objects.requireNonNull(sources.floorEntry(index)).getValue()
        + ", row "
        + field(index, 2);
  }

  public int fingerprint(int index) {
    return field(index, 3);
  }

  /** Returns the grade as a number, to seven digits, or NaN if it is a word. */
  public double number(int index) {
    return Double.parseDouble(Float.toString(Float.intBitsToFloat(fingerprint(index))));
  }

  /** Returns a state, or one of the negative codes of {@link Grades}. */
  public byte state(int index) {
    return (byte) field(index, 4);
  }

  public short action(int index) {
    return (short) (field(index, 4) >> 8);
  }

  /** Returns whether this is an inspection, rather than only a record of work. */
  public boolean isGraded(int index) {
    return state(index) != Grades.BLANK;
  }

  private int field(int index, int field) {
    return blocks.get(index / BLOCK)[index % BLOCK * FIELDS + field];
  }
}
