package devsoa.swing.diagram;

import devsoa.swing.rundata.ModelTree;
import devsoa.swing.rundata.RunEventIndex;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.RunSession;
import devsoa.swing.tasks.LatestTask;
import devsoa.swing.widgets.ChangeDetector;
import devsoa.swing.widgets.ColorLegend;
import devsoa.swing.widgets.EmptyStatePanel;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.VectorIcon;
import devsoa.swing.widgets.View;
import devsoa.swing.widgets.Widgets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;

/** The diagram, with its legend and its zoom buttons. */
public final class DiagramView implements View {
  private final DesktopController bench;
  private final LatestTask layoutTask;
  private final DiagramCanvas canvas;
  private final ColorLegend legend = new ColorLegend();
  private final JLabel hint = Widgets.named(Widgets.label(" ", "muted"), "Selected component");
  private final JPanel picture;
  private final EmptyStatePanel deck;
  private final ChangeDetector model = new ChangeDetector();
  private final ChangeDetector layout = new ChangeDetector();
  private final ChangeDetector states = new ChangeDetector();
  private ExpansionState expansion = new ExpansionState();
  private int expansionChanges;
  private @Nullable DiagramLayout scene;
  private String problem = "";

  public DiagramView(DesktopController bench) {
    this.bench = bench;
    this.layoutTask = new LatestTask(bench.background());
    this.canvas =
        new DiagramCanvas(
            bench.servers()::colorIndex, this::toggleExpanded, bench.background()::notifyChanged);
    Widgets.named(canvas, "Diagram");
    JPanel zoom =
        Widgets.row(
            0,
            Widgets.iconButton(VectorIcon.MINUS, "Zoom out", () -> canvas.zoomBy(-1)),
            Widgets.iconButton(VectorIcon.PLUS, "Zoom in", () -> canvas.zoomBy(1)),
            Widgets.iconButton(VectorIcon.FIT, "Show the whole model", canvas::fit));
    picture =
        Widgets.borderColumn(
            Widgets.padded(Widgets.borderRow(null, legend, null), 6, 16), canvas, null);
    deck =
        new EmptyStatePanel(
            Widgets.borderColumn(
                null, picture, Widgets.padded(Widgets.borderRow(null, hint, zoom), 4, 16)));
  }

  private void toggleExpanded(DiagramLayout.Box box) {
    if (!box.node().children().isEmpty()) {
      expansion.setExpanded(box.node().path(), !box.isExpanded());
      expansionChanges++;
      bench.background().notifyChanged();
    }
  }

  @Override
  public void refresh() {
    ModelTree tree = bench.shownTree();
    if (tree == null) {
      deck.showEmpty(
          bench.isPreparing() || bench.liveSession().isPresent()
              ? "Getting the model ready…"
              : "No diagram yet",
          "Components, ports and couplings appear here once the model is compiled and built.");
      return;
    }
    if (model.changed(tree.root().path(), tree.root().component().className())) {
      expansion = new ExpansionState();
      scene = null;
      layoutTask.cancel();
      canvas.fit();
    }
    // A layout is let finish, or a model that keeps changing would never be shown.
    if (!layoutTask.isBusy() && layout.changed(tree, expansionChanges, expansion)) {
      startLayout(tree);
    }
    if (scene == null) {
      deck.showEmpty(problem.isEmpty() ? "Laying out the diagram…" : "No diagram", problem);
      return;
    }
    RunEventIndex log =
        bench.session().filter(run -> bench.showsRun()).map(RunSession::eventIndex).orElse(null);
    boolean live = bench.liveSession().isPresent();
    List<Integer> shades = tree.servers().stream().map(bench.servers()::colorIndex).toList();
    if (states.changed(log, log == null ? 0 : log.eventCount(), live, shades, tree)) {
      canvas.show(
          log == null
              ? DiagramPainter.RunOverlay.NONE
              : new DiagramPainter.RunOverlay(log.states(), live ? log.justSent() : Map.of()));
      legend.show(
          tree.servers().stream()
              .sorted(Comparator.comparingInt(bench.servers()::colorIndex))
              .map(
                  server ->
                      new ColorLegend.Entry(
                          server, () -> Palette.series(bench.servers().colorIndex(server))))
              .toList());
    }
    hint.setText(canvas.selected().map(canvas::describe).orElse(usageHint(scene)));
    deck.showContent();
  }

  private void startLayout(ModelTree tree) {
    DiagramLayouter arranger = new DiagramLayouter(DiagramFonts.ofTheme(), expansion.open(tree));
    problem = "";
    layoutTask.start(
        () -> arranger.layOut(tree.root()),
        arranged -> {
          scene = arranged;
          canvas.show(arranged);
        },
        failure -> {
          scene = null;
          problem = failure.message();
        });
  }

  private static String usageHint(DiagramLayout scene) {
    return scene.boxes().stream().anyMatch(box -> box.form() == DiagramLayout.BoxStyle.UNROUTED)
        ? "Too many couplings to draw at once: select a component to see its own. Scroll to zoom."
        : "Drag to move, scroll to zoom, double-click a coupled model to fold or unfold it.";
  }

  @Override
  public JComponent component() {
    return deck;
  }

  @Override
  public Optional<JComponent> exportableComponent() {
    return Optional.of(picture);
  }
}
