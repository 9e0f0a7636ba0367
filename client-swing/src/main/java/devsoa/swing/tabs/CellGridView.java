package devsoa.swing.tabs;

import static java.util.Objects.requireNonNull;

import devsoa.client.results.StructureInfo;
import devsoa.swing.rundata.CellPlotData;
import devsoa.swing.rundata.ModelTree;
import devsoa.swing.rundata.RunEventIndex;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.RunSession;
import devsoa.swing.widgets.ChangeDetector;
import devsoa.swing.widgets.ColorLegend;
import devsoa.swing.widgets.EmptyStatePanel;
import devsoa.swing.widgets.ListComboBox;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JPanel;

/** Cell spaces, and what models send to plot components. */
public final class CellGridView implements View {
  private enum Kind {
    PHASES,
    OUTPUTS,
    DRAWING
  }

  private record Layer(String path, Kind kind) {
    String title() {
      return switch (kind) {
        case PHASES -> path + ": phases";
        case OUTPUTS -> path + ": last number sent";
        case DRAWING -> path;
      };
    }
  }

  private final DesktopController bench;
  private final ListComboBox<Layer> subject;
  private final ColorLegend legend = new ColorLegend();
  private final GridCanvas canvas = Widgets.named(new GridCanvas(), "Grid");
  private final JPanel page;
  private final EmptyStatePanel deck;
  private final List<String> phases = new ArrayList<>();
  private final ChangeDetector run = new ChangeDetector();
  private final ChangeDetector drawn = new ChangeDetector();

  public CellGridView(DesktopController bench) {
    this.bench = bench;
    subject =
        new ListComboBox<>(
            "Grid subject", Layer::title, picked -> bench.background().notifyChanged());
    page =
        Widgets.borderColumn(
            Widgets.padded(
                Widgets.borderRow(Widgets.padded(Widgets.row(0, subject), 0, 6), legend, null),
                10,
                10),
            canvas,
            null);
    deck = new EmptyStatePanel(page);
  }

  @Override
  public void refresh() {
    RunSession session = bench.session().orElse(null);
    ModelTree tree = session == null ? null : session.tree();
    List<Layer> subjects = new ArrayList<>();
    if (session != null && tree != null) {
      tree.cellSpaces().keySet().stream()
          .limit(100)
          .forEach(
              path ->
                  Stream.of(Kind.PHASES, Kind.OUTPUTS)
                      .forEach(k -> subjects.add(new Layer(path, k))));
      session
          .eventIndex()
          .cellPlots()
          .keySet()
          .forEach(p -> subjects.add(new Layer(p, Kind.DRAWING)));
    }
    subject.setItems(subjects, null);
    Layer chosen = subject.selected().orElse(null);
    if (session == null || tree == null || chosen == null) {
      deck.showEmpty(
          "No grid to show",
          "Run a cell space, or a model that draws on a plot component, to see it here.");
      return;
    }
    RunEventIndex log = session.eventIndex();
    if (run.changed(log, chosen.path())) {
      phases.clear();
    }
    if (drawn.changed(log, log.eventCount(), tree, chosen, Palette.TEXT.color())) {
      draw(chosen, tree.cellSpaces().getOrDefault(chosen.path(), List.of()), log);
    }
    deck.showContent();
  }

  private void draw(Layer chosen, List<StructureInfo.Component> cells, RunEventIndex log) {
    if (chosen.kind() == Kind.DRAWING) {
      CellPlotData drawing = requireNonNull(log.cellPlots().get(chosen.path()));
      canvas.show(GridImage.of(drawing), true);
      legend.show(
          drawing.hasDroppedPoints()
              ? List.of(
                  new ColorLegend.Entry("Only the latest points are kept", Palette.WARNING::color))
              : List.of());
    } else {
      GridImage mosaic =
          chosen.kind() == Kind.PHASES
              ? GridImage.ofPhases(cells, log, phases)
              : GridImage.ofOutputs(cells, log);
      canvas.show(mosaic, false);
      legend.show(mosaic.legend());
    }
  }

  @Override
  public JComponent component() {
    return deck;
  }

  @Override
  public Optional<JComponent> exportableComponent() {
    return Optional.of(page);
  }
}
