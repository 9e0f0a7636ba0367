package devsoa.simulation;

/** Words a limit as its flag would be written. */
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
