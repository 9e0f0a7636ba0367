package devsoa.swing.rundata;

import java.util.Collections;
import java.util.Map;

/** What a model drew on one plot component: the latest colour at each position. */
public final class CellPlotData {
  static final int MAX_POINTS = 50_000;

  /** A position on the plot, with y increasing upwards. */
  public record Position(double x, double y) {}

  private final BoundedMap<Position, Integer> colors = new BoundedMap<>(MAX_POINTS);
  private boolean integral = true;

  CellPlotData() {}

  static boolean isDrawingPort(String port) {
    return port.equals("drawCell") || port.equals("drawCellToScale");
  }

  /** Draws a value of the form {@code x,y,#rrggbb}, and ignores any other value. */
  void draw(String value) {
    String[] parts = value.split(",", 4);
    if (parts.length == 3 && parts[2].matches("#\\p{XDigit}{6}")) {
      double x = DisplayFormat.parseNumber(parts[0]);
      double y = DisplayFormat.parseNumber(parts[1]);
      if (!Double.isNaN(x) && !Double.isNaN(y)) {
        integral &= x == Math.rint(x) && y == Math.rint(y);
        colors.put(new Position(x, y), Integer.parseInt(parts[2].substring(1), 16));
      }
    }
  }

  /** Colours are {@code 0xrrggbb}. */
  public Map<Position, Integer> colors() {
    return Collections.unmodifiableMap(colors);
  }

  /** Whether all coordinates are integers, so that the points can be drawn as cells. */
  public boolean hasIntegerCoordinates() {
    return integral;
  }

  public boolean hasDroppedPoints() {
    return colors.overflowed();
  }
}
