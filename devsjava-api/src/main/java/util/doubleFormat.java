package util;

/** Shortens numbers for display. */
public class doubleFormat {
  /** Rounds to three decimals. */
  public static double niceDouble(double value) {
    return Math.abs(value) < 1e15 ? Math.rint(value * 1000) / 1000 : value;
  }
}
