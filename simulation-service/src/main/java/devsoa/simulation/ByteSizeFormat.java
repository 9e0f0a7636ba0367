package devsoa.simulation;

/** Formats a size in the largest unit that divides it, as in "64 MiB". */
public final class ByteSizeFormat {
  private ByteSizeFormat() {}

  public static String of(long bytes) {
    String[] units = {"bytes", "KiB", "MiB", "GiB"};
    long amount = bytes;
    int unit = 0;
    while (unit < units.length - 1 && amount > 0 && amount % 1024 == 0) {
      amount /= 1024;
      unit++;
    }
    return amount + " " + units[unit];
  }
}
