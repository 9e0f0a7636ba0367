package devsoa.swing.record;

import java.util.Map;

/** What a model drew on one plot component: the latest colour of each place. */
public final class Drawing {
  static final int MOST_DOTS = 50_000;

  /** A place, where y grows upwards. */
  public record Spot(double x, double y) {}

  private final Latest<Spot, Integer> dots = new Latest<>(MOST_DOTS);
  private boolean whole = true;

  Drawing() {}

  static boolean isDrawnOn(String port) {
    return port.equals("drawCell") || port.equals("drawCellToScale");
  }

  /** Takes {@code x,y,#rrggbb}. Any other value is an ordinary row of the trace. */
  void draw(String value) {
    String[] parts = value.split(",", 4);
    if (parts.length == 3 && parts[2].matches("#\\p{XDigit}{6}")) {
      double x = Figures.number(parts[0]);
      double y = Figures.number(parts[1]);
      if (!Double.isNaN(x) && !Double.isNaN(y)) {
        whole &= x == Math.rint(x) && y == Math.rint(y);
        dots.put(new Spot(x, y), Integer.parseInt(parts[2].substring(1), 16));
      }
    }
  }

  /** Colours are {@code 0xrrggbb}. */
  public Map<Spot, Integer> dots() {
    return dots.view();
  }

  /** Whether every place has whole coordinates, so that they are cells. */
  public boolean isWhole() {
    return whole;
  }

  public boolean hasDroppedDots() {
    return dots.overflowed();
  }
}
