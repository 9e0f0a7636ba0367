package devsoa.swing.tabs;

import static com.formdev.flatlaf.util.UIScale.scale;
import static java.util.Objects.requireNonNull;

import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.rundata.PlotSeries;
import devsoa.swing.rundata.PlotSource;
import devsoa.swing.rundata.RunEventIndex;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.RunSession;
import devsoa.swing.widgets.ChangeDetector;
import devsoa.swing.widgets.EmptyStatePanel;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.VectorIcon;
import devsoa.swing.widgets.Widgets;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.ListSelectionModel;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.annotations.XYTitleAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.renderer.xy.XYStepRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The Plots tab: numeric ports and phases over time, stacked on a common time axis. */
public final class PlotsView extends TabView {
  private static final int MAX_SERIES = 6;
  private static final int SUGGESTED_SERIES = 3;
  private static final int MAX_POINTS_WITH_MARKERS = 100;

  private final JTextField query = Widgets.field("Find a port", "Find a port or phase");
  private final LazyListModel<PlotSource> sources = new LazyListModel<>();
  private final JList<PlotSource> list = Widgets.named(new JList<>(sources), "Plotted");
  private final ChartPanel panel = ThemedChartFactory.panel("Plots");
  private final EmptyStatePanel chart = new EmptyStatePanel();
  private final JLabel note = Widgets.padded(Widgets.label("", "muted"), 4, 16);
  private final Map<PlotSource, PlotSeries> seriesBySource = new LinkedHashMap<>();
  private final List<PlotSource> selectedSources = new ArrayList<>();
  private final ChangeDetector model = new ChangeDetector();
  private final ChangeDetector run = new ChangeDetector();
  private final ChangeDetector listInputs = new ChangeDetector();
  private final ChangeDetector suggestionInputs = new ChangeDetector();
  private final ChangeDetector chartInputs = new ChangeDetector();
  private boolean userSelected;

  public PlotsView(DesktopController controller) {
    super(controller);
    chart.setContent(panel);
    setPicture(panel);
    Widgets.onEdit(query, text -> controller.notifyChanged());
    list.setFixedCellHeight(scale(26));
    list.setFixedCellWidth(1);
    list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    DefaultListCellRenderer renderer = new DefaultListCellRenderer();
    list.setCellRenderer(
        (owner, source, index, selected, focused) -> {
          renderer.getListCellRendererComponent(
              owner, source, index, selected && owner.hasFocus(), false);
          int position = selectedSources.indexOf(source);
          renderer.setIcon(
              position < 0
                  ? VectorIcon.RING.icon(cell -> Palette.MUTED.color())
                  : VectorIcon.CHECK.icon(cell -> Palette.series(position)));
          renderer.setToolTipText(DisplayFormat.truncate(source.toString(), 200));
          return Widgets.padded(renderer, 0, 12);
        });
    Widgets.onClick(list, event -> toggleSelected());
    Widgets.onKey(list, "SPACE", this::toggleSelected);
    JPanel search = Widgets.padded(Widgets.borderRow(null, query, null), 10, 12);
    JPanel side = Widgets.withHeader(search, Widgets.scrolled(list));
    setContent(Widgets.withSidePanel(side, Widgets.withFooter(chart, note)));
  }

  private void toggleSelected() {
    PlotSource source = list.getSelectedValue();
    if (source != null) {
      userSelected = true;
      if (!selectedSources.remove(source)) {
        selectedSources.add(source);
      }
      if (selectedSources.size() > MAX_SERIES) {
        selectedSources.remove(0);
      }
      controller.notifyChanged();
    }
  }

  @Override
  public void refresh() {
    RunEventIndex eventIndex = controller.session().map(RunSession::eventIndex).orElse(null);
    if (run.changed(eventIndex)) {
      seriesBySource.clear();
      panel.setChart(null);
    }
    if (eventIndex == null || eventIndex.plottable().isEmpty()) {
      showEmpty(
          "Nothing to plot yet",
          "Ports that carry numbers appear here when Trace is ticked, and phases when they are watched.");
      return;
    }
    showContent();
    String root =
        controller.session().map(RunSession::tree).map(tree -> tree.root().path()).orElse("");
    userSelected &= !model.changed(root);
    if (listInputs.changed(eventIndex, eventIndex.plottable().size(), query.getText())) {
      listSources(eventIndex);
    }
    // Suggest again whenever the event count doubles, so that the selection soon settles.
    long magnitude = Long.highestOneBit(eventIndex.eventCount());
    boolean live = controller.liveSession().isPresent();
    if (!userSelected && suggestionInputs.changed(eventIndex, magnitude, live)) {
      selectedSources.clear();
      selectedSources.addAll(eventIndex.suggestedSources(SUGGESTED_SERIES));
    }
    seriesBySource.keySet().retainAll(selectedSources);
    boolean grew = false;
    for (PlotSource source : selectedSources) {
      grew |= seriesBySource.computeIfAbsent(source, eventIndex::series).advance();
    }
    if (!seriesBySource.values().stream().allMatch(PlotSeries::isUpToDate)) {
      controller.notifyChanged();
    }
    if (chartInputs.changed(
            eventIndex, List.copyOf(selectedSources), Palette.TEXT.color(), eventIndex.time())
        || grew) {
      draw(eventIndex);
      list.repaint();
    }
  }

  private void listSources(RunEventIndex eventIndex) {
    String wanted = query.getText().strip().toLowerCase(Locale.ROOT);
    List<PlotSource> found =
        eventIndex.plottable().stream()
            .filter(s -> wanted.isEmpty() || s.toString().toLowerCase(Locale.ROOT).contains(wanted))
            .sorted(Comparator.comparing(PlotSource::isPhase))
            .toList();
    sources.show(found.size(), found::get);
  }

  private void draw(RunEventIndex eventIndex) {
    String dropped = "The start of the run is no longer in memory. ";
    String reduced = "Long curves show the lowest and highest value of each stretch.";
    boolean downsampled = seriesBySource.values().stream().anyMatch(PlotSeries::isDownsampled);
    note.setText((eventIndex.hasDroppedRows() ? dropped : "") + (downsampled ? reduced : ""));
    note.setVisible(!note.getText().isEmpty());
    if (selectedSources.isEmpty()) {
      chart.showEmpty("Nothing is ticked", "Tick up to six ports or phases on the left.");
      return;
    }
    NumberAxis time = ThemedChartFactory.numberAxis("Model time");
    time.setAutoRangeIncludesZero(!eventIndex.hasDroppedRows());
    time.setLowerMargin(0);
    time.setUpperMargin(0.01);
    if (panel.getChart() != null && !panel.getChart().getXYPlot().getDomainAxis().isAutoRange()) {
      time.setRange(panel.getChart().getXYPlot().getDomainAxis().getRange());
    }
    CombinedDomainXYPlot stacked = new CombinedDomainXYPlot(time);
    stacked.setGap(scale(12));
    for (int i = 0; i < selectedSources.size(); i++) {
      PlotSeries series = requireNonNull(seriesBySource.get(selectedSources.get(i)));
      stacked.add(plot(series, Palette.series(i), eventIndex.time()));
    }
    panel.setChart(ThemedChartFactory.chart(ThemedChartFactory.styled(stacked)));
    chart.showContent();
  }

  private static XYPlot plot(PlotSeries series, Color color, double now) {
    boolean phase = series.source().isPhase();
    List<PlotSeries.Point> points = series.points();
    XYSeries dataset = new XYSeries("", false, true);
    points.forEach(point -> dataset.add(point.time(), point.value(), false));
    if (phase && !points.isEmpty() && series.isUpToDate()) {
      dataset.add(now, points.get(points.size() - 1).value(), false);
    }
    XYLineAndShapeRenderer renderer =
        phase
            ? new XYStepRenderer()
            : new XYLineAndShapeRenderer(true, points.size() <= MAX_POINTS_WITH_MARKERS);
    ThemedChartFactory.styleSeries(renderer, 0, color, points.size() > 500 ? 1 : scale(1.6f));
    NumberAxis axis =
        phase
            ? ThemedChartFactory.categoryAxis(null, series.phases())
            : ThemedChartFactory.numberAxis(null);
    // Leave room at the top for the title.
    if (phase) {
      axis.setUpperBound(axis.getUpperBound() + 0.15 * axis.getRange().getLength());
    } else if (dataset.getMinY() == dataset.getMaxY()) {
      double margin = dataset.getMaxY() == 0 ? 1 : Math.abs(dataset.getMaxY()) / 2;
      axis.setRange(dataset.getMaxY() - margin, dataset.getMaxY() + margin);
    } else {
      axis.setUpperMargin(0.3);
    }
    XYPlot plot = new XYPlot(new XYSeriesCollection(dataset), null, axis, renderer);
    TextTitle title =
        new TextTitle(
            DisplayFormat.truncate(series.source().toString(), 80), ThemedChartFactory.font());
    title.setPaint(Palette.TEXT.color());
    title.setBackgroundPaint(Palette.SURFACE.color());
    plot.addAnnotation(new XYTitleAnnotation(0.005, 1, title, RectangleAnchor.TOP_LEFT));
    ThemedChartFactory.styled(plot).setOutlineVisible(true);
    plot.setOutlinePaint(Palette.LINE.color());
    return plot;
  }
}
