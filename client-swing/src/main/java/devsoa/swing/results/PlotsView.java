package devsoa.swing.results;

import static com.formdev.flatlaf.util.UIScale.scale;
import static java.util.Objects.requireNonNull;

import devsoa.swing.look.Deck;
import devsoa.swing.look.Glyph;
import devsoa.swing.look.Ink;
import devsoa.swing.look.Seen;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.record.Curve;
import devsoa.swing.record.Figures;
import devsoa.swing.record.RunLog;
import devsoa.swing.record.Source;
import devsoa.swing.state.RunSession;
import devsoa.swing.state.Workbench;
import java.awt.BasicStroke;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Ellipse2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.swing.AbstractListModel;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.ListSelectionModel;
import javax.swing.SwingConstants;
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

/** Numeric ports and phases over time, one above the other on a shared time axis. */
public final class PlotsView implements View {
  private static final int MOST_CURVES = 6;
  private static final int CURVES_AT_FIRST = 3;
  private static final int MOST_WITH_DOTS = 100;

  private final Workbench bench;
  private final JTextField query = Widgets.field("Find a port", "Find a port or phase");
  private final Sources sources = new Sources();
  private final JList<Source> list = Widgets.named(new JList<>(sources), "Plotted");
  private final ChartPanel panel = Charts.panel("Plots");
  private final Deck chart = new Deck(panel);
  private final JLabel note = Widgets.padded(Widgets.label("", "muted"), 4, 16);
  private final Deck deck;
  private final Map<Source, Curve> curves = new LinkedHashMap<>();
  private final List<Source> picked = new ArrayList<>();
  private final Seen model = new Seen();
  private final Seen run = new Seen();
  private final Seen offered = new Seen();
  private final Seen suggested = new Seen();
  private final Seen drawn = new Seen();
  private boolean userPicked;

  private static final class Sources extends AbstractListModel<Source> {
    private List<Source> items = List.of();

    void show(List<Source> next) {
      items = next;
      fireContentsChanged(this, 0, Math.max(0, next.size() - 1));
    }

    @Override
    public int getSize() {
      return items.size();
    }

    @Override
    public Source getElementAt(int index) {
      return items.get(index);
    }
  }

  public PlotsView(Workbench bench) {
    this.bench = bench;
    Widgets.onEdit(query, text -> bench.background().changed());
    list.setFixedCellHeight(scale(26));
    list.setFixedCellWidth(1);
    list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    DefaultListCellRenderer plain = new DefaultListCellRenderer();
    list.setCellRenderer(
        (owner, source, index, selected, focused) -> {
          plain.getListCellRendererComponent(
              owner, source, index, selected && owner.hasFocus(), false);
          int position = picked.indexOf(source);
          plain.setIcon(
              position < 0
                  ? Glyph.RING.icon(cell -> Ink.MUTED.color())
                  : Glyph.CHECK.icon(cell -> Ink.series(position)));
          plain.setToolTipText(Figures.cut(source.toString(), 200));
          return Widgets.padded(plain, 0, 12);
        });
    list.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent event) {
            toggleSelected();
          }
        });
    Widgets.onKey(list, "SPACE", this::toggleSelected);
    JPanel side =
        Widgets.page(
            Widgets.padded(Widgets.line(null, query, null), 10, 12), Widgets.scrolled(list), null);
    Widgets.ruled(side, SwingConstants.RIGHT).setPreferredSize(new Dimension(scale(270), 0));
    JPanel page = Widgets.page(null, Widgets.page(null, chart, note), null);
    page.add(side, BorderLayout.WEST);
    deck = new Deck(page);
  }

  private void toggleSelected() {
    int index = list.getSelectedIndex();
    if (index >= 0 && index < sources.getSize()) {
      Source source = sources.getElementAt(index);
      userPicked = true;
      if (!picked.remove(source)) {
        picked.add(source);
      }
      if (picked.size() > MOST_CURVES) {
        picked.remove(0);
      }
      bench.background().changed();
    }
  }

  @Override
  public void refresh() {
    RunLog log = bench.session().map(RunSession::log).orElse(null);
    if (run.changed(log)) {
      curves.clear();
      panel.setChart(null);
    }
    if (log == null || log.plottable().isEmpty()) {
      deck.showEmpty(
          "Nothing to plot yet",
          "Ports that carry numbers appear here when Trace is ticked, and phases when they are watched.");
      return;
    }
    deck.showContent();
    String root = bench.session().map(RunSession::tree).map(tree -> tree.root().path()).orElse("");
    userPicked &= !model.changed(root);
    if (offered.changed(log, log.plottable().size(), query.getText())) {
      offer(log);
    }
    // The suggestion is renewed each time the events have doubled, so it soon stands still.
    if (!userPicked
        && suggested.changed(log, Long.highestOneBit(log.events()), bench.live().isPresent())) {
      picked.clear();
      picked.addAll(log.worthPlotting(CURVES_AT_FIRST));
    }
    curves.keySet().retainAll(picked);
    boolean grew = false;
    for (Source source : picked) {
      grew |= curves.computeIfAbsent(source, log::curve).advance();
    }
    if (!curves.values().stream().allMatch(Curve::isDone)) {
      bench.background().changed();
    }
    if (drawn.changed(log, List.copyOf(picked), Ink.TEXT.color(), log.time()) || grew) {
      draw(log);
      list.repaint();
    }
  }

  private void offer(RunLog log) {
    List<Source> all =
        log.plottable().stream().sorted(Comparator.comparing(Source::isPhase)).toList();

    String wanted = query.getText().strip().toLowerCase(Locale.ROOT);
    sources.show(
        wanted.isEmpty()
            ? all
            : all.stream()
                .filter(s -> s.toString().toLowerCase(Locale.ROOT).contains(wanted))
                .toList());
  }

  private void draw(RunLog log) {
    boolean thinned = curves.values().stream().anyMatch(Curve::isThinned);
    note.setText(
        (log.hasDroppedRows() ? "The start of the run is no longer in memory. " : "")
            + (thinned ? "Long curves show the lowest and highest value of each stretch." : ""));
    note.setVisible(!note.getText().isEmpty());
    if (picked.isEmpty()) {
      chart.showEmpty("Nothing is ticked", "Tick up to six ports or phases on the left.");
      return;
    }
    NumberAxis time = Charts.numbers("Model time");
    time.setAutoRangeIncludesZero(!log.hasDroppedRows());
    time.setLowerMargin(0);
    time.setUpperMargin(0.01);
    if (panel.getChart() != null && !panel.getChart().getXYPlot().getDomainAxis().isAutoRange()) {
      time.setRange(panel.getChart().getXYPlot().getDomainAxis().getRange());
    }
    CombinedDomainXYPlot stacked = new CombinedDomainXYPlot(time);
    stacked.setGap(scale(12));
    for (int i = 0; i < picked.size(); i++) {
      stacked.add(plot(requireNonNull(curves.get(picked.get(i))), Ink.series(i), log.time()));
    }
    panel.setChart(Charts.chart(Charts.styled(stacked)));
    chart.showContent();
  }

  private static XYPlot plot(Curve curve, Color colour, double now) {
    boolean phase = curve.source().isPhase();
    List<Curve.Point> points = curve.points();
    XYSeries series = new XYSeries("", false, true);
    points.forEach(point -> series.add(point.time(), point.value(), false));
    if (phase && !points.isEmpty() && curve.isDone()) {
      series.add(now, points.get(points.size() - 1).value(), false);
    }
    XYLineAndShapeRenderer renderer =
        phase
            ? new XYStepRenderer()
            : new XYLineAndShapeRenderer(true, points.size() <= MOST_WITH_DOTS);
    renderer.setSeriesPaint(0, colour);
    renderer.setSeriesStroke(0, new BasicStroke(points.size() > 500 ? 1 : scale(1.6f)));
    renderer.setSeriesShape(0, new Ellipse2D.Float(-scale(3f), -scale(3f), scale(6f), scale(6f)));
    NumberAxis axis = phase ? Charts.words(null, curve.phases()) : Charts.numbers(null);
    // The top is left free for the title.
    if (phase) {
      axis.setUpperBound(axis.getUpperBound() + 0.15 * axis.getRange().getLength());
    } else if (series.getMinY() == series.getMaxY()) {
      double room = series.getMaxY() == 0 ? 1 : Math.abs(series.getMaxY()) / 2;
      axis.setRange(series.getMaxY() - room, series.getMaxY() + room);
    } else {
      axis.setUpperMargin(0.3);
    }
    XYPlot plot = new XYPlot(new XYSeriesCollection(series), null, axis, renderer);
    TextTitle title = new TextTitle(Figures.cut(curve.source().toString(), 80), Charts.font());
    title.setPaint(Ink.TEXT.color());
    title.setBackgroundPaint(Ink.SURFACE.color());
    plot.addAnnotation(new XYTitleAnnotation(0.005, 1, title, RectangleAnchor.TOP_LEFT));
    Charts.styled(plot).setOutlineVisible(true);
    plot.setOutlinePaint(Ink.LINE.color());
    return plot;
  }

  @Override
  public JComponent component() {
    return deck;
  }

  @Override
  public Optional<JComponent> picture() {
    return Optional.of(panel);
  }
}
