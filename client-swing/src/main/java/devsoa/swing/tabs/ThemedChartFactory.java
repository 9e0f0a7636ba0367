package devsoa.swing.tabs;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.Widgets;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import javax.swing.UIManager;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;

/** Creates JFreeChart panels, charts and axes in the colours and fonts of the theme. */
final class ThemedChartFactory {
  private ThemedChartFactory() {}

  /**
   * A panel that draws at the screen's resolution. Dragging zooms in; dragging back or
   * double-clicking resets the zoom.
   */
  static ChartPanel panel(String name) {
    ChartPanel panel = Widgets.named(new ChartPanel(null, false), name);
    panel.setMinimumDrawWidth(0);
    panel.setMinimumDrawHeight(0);
    panel.setMaximumDrawWidth(Integer.MAX_VALUE);
    panel.setMaximumDrawHeight(Integer.MAX_VALUE);
    panel.setPopupMenu(null);
    panel.setRangeZoomable(false);
    Widgets.onDoubleClick(panel, panel::restoreAutoBounds);
    return Widgets.styled(panel, "surface");
  }

  static JFreeChart chart(XYPlot plot) {
    JFreeChart chart = new JFreeChart(null, font(), plot, false);
    chart.setBackgroundPaint(Palette.SURFACE.color());
    chart.setTextAntiAlias(true);
    chart.setPadding(new RectangleInsets(scale(8), scale(4), scale(2), scale(12)));
    return chart;
  }

  static XYPlot styled(XYPlot plot) {
    Stroke hairline = new BasicStroke(0.6f);
    plot.setBackgroundPaint(Palette.SURFACE.color());
    plot.setOutlineVisible(false);
    plot.setDomainGridlinePaint(Palette.LINE.color());
    plot.setRangeGridlinePaint(Palette.LINE.color());
    plot.setDomainGridlineStroke(hairline);
    plot.setRangeGridlineStroke(hairline);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    return plot;
  }

  static NumberAxis numberAxis(@Nullable String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setAutoRangeIncludesZero(false);
    axis.setNumberFormatOverride(
        new DecimalFormat("0.#########", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    return styled(axis);
  }

  /** An axis with a label at each integer from 0. */
  static NumberAxis categoryAxis(@Nullable String label, List<String> labels) {
    String[] symbols =
        labels.stream().map(w -> DisplayFormat.truncate(w, 16)).toArray(String[]::new);
    SymbolAxis axis = new SymbolAxis(label, symbols);
    axis.setGridBandsVisible(false);
    axis.setRange(-0.5, Math.max(1, labels.size()) - 0.5);
    return styled(axis);
  }

  private static NumberAxis styled(NumberAxis axis) {
    axis.setLabelFont(font());
    axis.setTickLabelFont(font());
    axis.setLabelPaint(Palette.MUTED.color());
    axis.setTickLabelPaint(Palette.MUTED.color());
    axis.setAxisLinePaint(Palette.LINE.color());
    axis.setTickMarksVisible(false);
    // Wide insets reduce the number of ticks.
    axis.setTickLabelInsets(new RectangleInsets(scale(4), scale(10), scale(4), scale(10)));
    return axis;
  }

  static void styleSeries(XYItemRenderer renderer, int series, Color color, float lineWidth) {
    renderer.setSeriesPaint(series, color);
    renderer.setSeriesStroke(series, new BasicStroke(lineWidth));
    renderer.setSeriesShape(
        series, new Ellipse2D.Float(-scale(3f), -scale(3f), scale(6f), scale(6f)));
  }

  static Font font() {
    return UIManager.getFont("medium.font");
  }
}
