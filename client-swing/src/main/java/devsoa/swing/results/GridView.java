package devsoa.swing.results;

import static java.util.Objects.requireNonNull;

import devsoa.client.results.Structure;
import devsoa.swing.look.Choice;
import devsoa.swing.look.Deck;
import devsoa.swing.look.Ink;
import devsoa.swing.look.Legend;
import devsoa.swing.look.Seen;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.record.Drawing;
import devsoa.swing.record.ModelTree;
import devsoa.swing.record.RunLog;
import devsoa.swing.state.RunSession;
import devsoa.swing.state.Workbench;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JPanel;

/** Cell spaces, and what models send to plot components. */
public final class GridView implements View {
  private enum Kind {
    PHASES,
    OUTPUTS,
    DRAWING
  }

  private record Subject(String path, Kind kind) {
    String title() {
      return switch (kind) {
        case PHASES -> path + ": phases";
        case OUTPUTS -> path + ": last number sent";
        case DRAWING -> path;
      };
    }
  }

  private final Workbench bench;
  private final Choice<Subject> subject;
  private final Legend legend = new Legend();
  private final MosaicCanvas canvas = Widgets.named(new MosaicCanvas(), "Grid");
  private final JPanel page;
  private final Deck deck;
  private final List<String> phases = new ArrayList<>();
  private final Seen run = new Seen();
  private final Seen drawn = new Seen();

  public GridView(Workbench bench) {
    this.bench = bench;
    subject = new Choice<>("Grid subject", Subject::title, picked -> bench.background().changed());
    page =
        Widgets.page(
            Widgets.padded(
                Widgets.line(Widgets.padded(Widgets.row(0, subject), 0, 6), legend, null), 10, 10),
            canvas,
            null);
    deck = new Deck(page);
  }

  @Override
  public void refresh() {
    RunSession session = bench.session().orElse(null);
    ModelTree tree = session == null ? null : session.tree();
    List<Subject> subjects = new ArrayList<>();
    if (session != null && tree != null) {
      tree.cellSpaces().keySet().stream()
          .limit(100)
          .forEach(
              path ->
                  Stream.of(Kind.PHASES, Kind.OUTPUTS)
                      .forEach(k -> subjects.add(new Subject(path, k))));
      session.log().drawings().keySet().forEach(p -> subjects.add(new Subject(p, Kind.DRAWING)));
    }
    subject.offer(subjects, null);
    Subject chosen = subject.chosen().orElse(null);
    if (session == null || tree == null || chosen == null) {
      deck.showEmpty(
          "No grid to show",
          "Run a cell space, or a model that draws on a plot component, to see it here.");
      return;
    }
    RunLog log = session.log();
    if (run.changed(log, chosen.path())) {
      phases.clear();
    }
    if (drawn.changed(log, log.events(), tree, chosen, Ink.TEXT.color())) {
      draw(chosen, tree.cellSpaces().getOrDefault(chosen.path(), List.of()), log);
    }
    deck.showContent();
  }

  private void draw(Subject chosen, List<Structure.Component> cells, RunLog log) {
    if (chosen.kind() == Kind.DRAWING) {
      Drawing drawing = requireNonNull(log.drawings().get(chosen.path()));
      canvas.show(Mosaic.of(drawing), true);
      legend.show(
          drawing.hasDroppedDots()
              ? List.of(new Legend.Entry("Only the latest points are kept", Ink.WARNING::color))
              : List.of());
    } else {
      Mosaic mosaic =
          chosen.kind() == Kind.PHASES
              ? Mosaic.ofPhases(cells, log, phases)
              : Mosaic.ofOutputs(cells, log);
      canvas.show(mosaic, false);
      legend.show(mosaic.legend());
    }
  }

  @Override
  public JComponent component() {
    return deck;
  }

  @Override
  public Optional<JComponent> picture() {
    return Optional.of(page);
  }
}
