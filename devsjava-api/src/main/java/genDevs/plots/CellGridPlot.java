package genDevs.plots;

import GenCol.entity;
import devsoa.api.Adapter;
import genDevs.modeling.message;
import java.awt.Color;
import java.util.List;
import simView.ViewableAtomic;

/**
 * Writes each point or number that it receives to the trace, under its own path and the input port.
 * A point is written as {@code x,y,#rrggbb}. Ranges, labels and window settings have no effect.
 */
public class CellGridPlot extends ViewableAtomic {
  private CellGridView view;
  private double timeScale = 100;

  public CellGridPlot() {
    this("Cell Grid Plot", 1);
  }

  public CellGridPlot(String name, double fadeDelay) {
    super(name);
    List.of("drawCell", "drawCellToScale", "drawI", "drawJ", "timePlot", "pulsePlot", "drawString")
        .forEach(this::addInport);
  }

  public CellGridPlot(String name, double fadeDelay, double yRange) {
    this(name, fadeDelay);
  }

  public CellGridPlot(String name, double fadeDelay, double xRange, double yRange) {
    this(name, fadeDelay);
  }

  public CellGridPlot(
      String name, double fadeDelay, String xLabel, double xRange, String yLabel, double yRange) {
    this(name, fadeDelay);
  }

  /** In the original engines two plots can share a window. Here each has its own trace rows. */
  public CellGridPlot(String name, double fadeDelay, CellGridView shared) {
    this(name, fadeDelay);
  }

  @Override
  public void initialize() {
    passivate();
  }

  @Override
  public void deltext(double e, message x) {
    Continue(e);
    for (int i = 0; i < x.getLength(); i++) {
      String port = x.read(i).getPortName();
      entity value = x.getValOnPort(port, i);
      if (value instanceof DrawCellEntity point) {
        tracePoint(port, point.i, point.j, point.color);
      } else {
        trace(port, value);
      }
    }
  }

  public CellGridView getCellGridView() {
    if (view == null) {
      view = newView();
    }
    return view;
  }

  public double getTimeScale() {
    return timeScale;
  }

  public void setTimeScale(double timeScale) {
    this.timeScale = timeScale;
  }

  public void setCellGridViewLocation(int x, int y) {}

  public void setCellSize(int pixels) {}

  public void setSpaceSize(int width, int height) {}

  CellGridView newView() {
    return new CellGridView(this);
  }

  final void tracePoint(String port, double x, double y, Color color) {
    int rgb = color == null ? 0 : color.getRGB() & 0xffffff;
    trace(port, new entity(x + "," + y + ",#" + Integer.toHexString(1 << 24 | rgb).substring(1)));
  }

  private void trace(String port, entity value) {
    Adapter run = kernelAdapter();
    if (run != null) {
      run.trace(port, value);
    }
  }
}
