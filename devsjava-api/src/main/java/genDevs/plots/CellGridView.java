package genDevs.plots;

import java.awt.Color;

/** The canvas of a plot, for models that draw on it directly. Each point goes to the trace. */
public class CellGridView {
  private final CellGridPlot plot;
  private boolean visible = true;

  CellGridView(CellGridPlot plot) {
    this.plot = plot;
  }

  public void drawCell(int x, int y) {
    drawCell(x, y, Color.black);
  }

  public void drawCell(int x, int y, Color color) {
    plot.tracePoint("drawCell", x, y, color);
  }

  public void drawCellToScale(double x, double y) {
    drawCellToScale(x, y, Color.black);
  }

  public void drawCellToScale(double x, double y, Color color) {
    plot.tracePoint("drawCellToScale", x, y, color);
  }

  public boolean isVisible() {
    return visible;
  }

  public void setVisible(boolean visible) {
    this.visible = visible;
  }
}
