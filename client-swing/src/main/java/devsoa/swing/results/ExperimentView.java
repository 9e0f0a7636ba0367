package devsoa.swing.results;

import devsoa.client.results.ExperimentStatus;
import devsoa.client.results.ExperimentStatus.Estimate;
import devsoa.client.results.ExperimentStatus.Outcome;
import devsoa.client.settings.Variation;
import devsoa.swing.look.Choice;
import devsoa.swing.look.Deck;
import devsoa.swing.look.Ink;
import devsoa.swing.look.Legend;
import devsoa.swing.look.Listing;
import devsoa.swing.look.Listing.Column;
import devsoa.swing.look.Note;
import devsoa.swing.look.Seen;
import devsoa.swing.look.Stack;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.record.Figures;
import devsoa.swing.state.Experiment;
import devsoa.swing.state.Workbench;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.jfree.chart.ChartPanel;

/** Many runs of one model over the farm, and their means with confidence intervals. */
public final class ExperimentView implements View {
  private final Experiment experiment;
  private final ExperimentForm form;
  private final JLabel progress =
      Widgets.named(Widgets.label("", "heading"), "Experiment progress");
  private final Choice<String> port;
  private final JButton export;
  private final Note note = new Note("Experiment note");
  private final Legend legend = new Legend();
  private final ChartPanel chart = Charts.panel("Estimates chart");
  private final Listing<Outcome> table = new Listing<>("Estimates", List.of());
  private final JPanel picture;
  private final JPanel bar;
  private final Stack top;
  private final Deck deck;
  private final JPanel page;
  private final Seen layout = new Seen();
  private final Seen drawn = new Seen();

  public ExperimentView(Workbench bench, Runnable exportRows) {
    experiment = bench.experiment();
    form = new ExperimentForm(bench);
    port = new Choice<>("Output port", name -> name, name -> bench.background().changed());
    export = Widgets.button("Export CSV…", exportRows);
    bar = Widgets.line(null, progress, Widgets.row(8, port, export));
    top = Widgets.padded(new Stack(6, bar, note), 10, 16);
    picture = Widgets.page(Widgets.padded(Widgets.line(null, legend, null), 0, 16), chart, null);
    table.setPreferredScrollableViewportSize(new Dimension(0, 4 * table.getRowHeight()));
    deck = new Deck(Widgets.page(null, picture, Widgets.scrolled(table)));
    page = Widgets.page(null, Widgets.page(top, deck, null), null);
    page.add(form.component(), BorderLayout.WEST);
  }

  @Override
  public void refresh() {
    form.refresh();
    ExperimentStatus status = experiment.status();
    if (!experiment.problem().isEmpty() || status == null) {
      note.show(experiment.problem(), Ink.BAD);
    } else {
      note.show(String.join("\n", status.warnings()), Ink.WARNING);
    }
    bar.setVisible(status != null);
    top.setVisible(status != null || note.isVisible());
    if (status == null) {
      deck.showEmpty(
          experiment.isBusy() ? "Starting the experiment…" : "No experiment yet",
          "It runs the model many times over the farm, and plots the mean of each root output.");
      return;
    }
    progress.setText(Experiment.summary(status));
    export.setEnabled(status.state().hasEnded());
    port.offer(status.ports(), null);
    port.setVisible(status.ports().size() > 1);
    String chosen = port.chosen().orElse(null);
    if (chosen == null) {
      deck.showEmpty(
          status.state().hasEnded() ? "No numbers came out" : "Waiting for the first result…",
          "The result of a run is the last number on each output port of the root.");
      return;
    }
    if (layout.changed(status.vary(), chosen)) {
      table.show(List.of());
      table.setColumns(columns(status.vary(), chosen));
    }
    table.show(status.outcomes());
    if (drawn.changed(status.outcomes(), status.vary(), chosen, Ink.TEXT.color())) {
      EstimateChart estimates = new EstimateChart(status, chosen);
      chart.setChart(estimates.chart());
      legend.show(estimates.legend());
    }
    deck.showContent();
  }

  private static List<Column<Outcome>> columns(List<Variation> vary, String port) {
    List<Column<Outcome>> columns = new ArrayList<>();
    for (int i = 0; i < vary.size(); i++) {
      int index = i;
      columns.add(
          Column.text(
              vary.get(i).name(),
              45 + 8 * vary.get(i).name().length(),
              outcome -> outcome.values().get(index)));
    }
    Function<Function<Estimate, String>, Function<Outcome, String>> ofPort =
        text -> outcome -> EstimateChart.estimate(outcome, port).map(text).orElse("");
    columns.add(Column.number("Runs", 70, ofPort.apply(e -> Figures.count(e.count()))));
    columns.add(Column.number("Mean", 110, ofPort.apply(e -> Figures.brief(e.mean()))));
    columns.add(Column.number("95% interval", 200, ofPort.apply(ExperimentView::interval)));
    return columns;
  }

  private static String interval(Estimate estimate) {
    return Double.isNaN(estimate.low())
        ? "needs two runs"
        : Figures.brief(estimate.low()) + " to " + Figures.brief(estimate.high());
  }

  @Override
  public JComponent component() {
    return page;
  }

  @Override
  public Optional<JComponent> picture() {
    return Optional.of(picture);
  }
}
