package devsoa.client.output;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Spells a column's numbers the same on every JDK, and only once while they repeat. */
final class Digits {

  private double last;
  private String digits = spell(0);

  static String spell(double number) {
    return NumberOutput.toString(number, true);
  }

  String of(double number) {
    if (Double.compare(number, last) != 0) {
      last = number;
      digits = spell(number);
    }
    return digits;
  }
}
