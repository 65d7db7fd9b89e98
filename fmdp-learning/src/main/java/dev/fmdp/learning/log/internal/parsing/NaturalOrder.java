package dev.fmdp.learning.log.internal.parsing;

/** Orders ids as people do: S2 before S10, whatever the letter case. */
public final class NaturalOrder {
  private NaturalOrder() {}

  public static int compare(String one, String other) {
    int i = 0;
    int j = 0;
    while (i < one.length() && j < other.length()) {
      int order;
      if (isDigit(one, i) && isDigit(other, j)) {
        int start = afterZeros(one, i);
        int otherStart = afterZeros(other, j);
        i = afterDigits(one, start);
        j = afterDigits(other, otherStart);
        order = Integer.compare(i - start, j - otherStart);
        for (int k = 0; order == 0 && start + k < i; k++) {
          order = one.charAt(start + k) - other.charAt(otherStart + k);
        }
      } else {
        order = Character.toLowerCase(one.charAt(i++)) - Character.toLowerCase(other.charAt(j++));
      }
      if (order != 0) {
        return order;
      }
    }
    int order = Integer.compare(one.length() - i, other.length() - j);
    return order != 0 ? order : one.compareTo(other);
  }

  private static int afterZeros(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) == '0') {
      at++;
    }
    return at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && isDigit(text, at)) {
      at++;
    }
    return at;
  }

  private static boolean isDigit(String text, int at) {
    return text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }
}
