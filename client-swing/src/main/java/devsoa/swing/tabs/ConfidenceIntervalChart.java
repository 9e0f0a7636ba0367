package devsoa.swing.tabs;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.client.results.ExperimentStatus;
import devsoa.client.results.ExperimentStatus.Estimate;
import devsoa.client.results.ExperimentStatus.Outcome;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.widgets.ColorLegend;
import devsoa.swing.widgets.Palette;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/**
 * Charts an experiment's means on one port with their confidence intervals. The x axis is the first
 * varied argument, and each combination of the other arguments is one series.
 */
final class ConfidenceIntervalChart {
  private static final int MAX_SERIES = 8;

  private final ExperimentStatus status;
  private final String port;
  private final List<String> xValues;
  private final boolean numeric;
  private final Map<String, YIntervalSeries> seriesByName = new LinkedHashMap<>();

  ConfidenceIntervalChart(ExperimentStatus status, String port) {
    this.status = status;
    this.port = port;
    xValues = status.vary().isEmpty() ? List.of("all runs") : status.vary().get(0).values();
    numeric =
        xValues.size() > 1
            && xValues.stream().noneMatch(v -> Double.isNaN(DisplayFormat.parseNumber(v)));
    status.outcomes().forEach(o -> estimate(o, port).ifPresent(found -> add(o.values(), found)));
  }

  static Optional<Estimate> estimate(Outcome outcome, String port) {
    return outcome.estimates().stream().filter(found -> found.port().equals(port)).findFirst();
  }

  private void add(List<String> values, Estimate estimate) {
    String name =
        IntStream.range(1, values.size())
            .mapToObj(i -> status.vary().get(i).name() + " = " + values.get(i))
            .collect(Collectors.joining(", "));
    String xValue = values.isEmpty() ? xValues.get(0) : values.get(0);
    double x = numeric ? DisplayFormat.parseNumber(xValue) : xValues.indexOf(xValue);
    boolean interval = Double.isFinite(estimate.low()) && Double.isFinite(estimate.high());
    double mean = estimate.mean();
    if (Double.isFinite(mean)) {
      seriesByName
          .computeIfAbsent(name, YIntervalSeries::new)
          .add(x, mean, interval ? estimate.low() : mean, interval ? estimate.high() : mean);
    }
  }

  JFreeChart chart() {
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawXError(false);
    renderer.setCapLength(scale(10));
    renderer.setDefaultLinesVisible(numeric);
    for (YIntervalSeries series : seriesByName.values().stream().limit(MAX_SERIES).toList()) {
      int index = data.getSeriesCount();
      data.addSeries(series);
      ThemedChartFactory.styleSeries(renderer, index, Palette.series(index), scale(1.5f));
    }
    String label = status.vary().isEmpty() ? null : status.vary().get(0).name();
    NumberAxis x =
        numeric
            ? ThemedChartFactory.numberAxis(label)
            : ThemedChartFactory.categoryAxis(label, xValues);
    return ThemedChartFactory.chart(
        ThemedChartFactory.styled(
            new XYPlot(data, x, ThemedChartFactory.numberAxis(port), renderer)));
  }

  List<ColorLegend.Entry> legend() {
    List<ColorLegend.Entry> legend = new ArrayList<>();
    if (seriesByName.size() > MAX_SERIES) {
      String warning = MAX_SERIES + " of " + seriesByName.size() + " curves; the table has all";
      legend.add(new ColorLegend.Entry(warning, Palette.WARNING.color()));
    }
    List<String> names = seriesByName.keySet().stream().limit(MAX_SERIES).toList();
    for (String name : names) {
      String shown = name.isEmpty() ? "Mean and 95% confidence interval" : name;
      legend.add(new ColorLegend.Entry(shown, Palette.series(names.indexOf(name))));
    }
    return legend;
  }
}
