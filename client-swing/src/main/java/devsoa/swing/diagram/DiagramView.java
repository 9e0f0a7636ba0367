package devsoa.swing.diagram;

import devsoa.swing.diagram.DiagramPainter.RunOverlay;
import devsoa.swing.rundata.ModelTree;
import devsoa.swing.rundata.RunEventIndex;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.ServerSelection;
import devsoa.swing.tabs.TabView;
import devsoa.swing.tasks.LatestTask;
import devsoa.swing.widgets.ChangeDetector;
import devsoa.swing.widgets.ColorLegend;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.VectorIcon;
import devsoa.swing.widgets.Widgets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;

/** The Diagram tab: the canvas, its legend and its zoom buttons. */
public final class DiagramView extends TabView {
  private final LatestTask layoutTask = new LatestTask(controller.background());
  private final DiagramCanvas canvas;
  private final ColorLegend legend = new ColorLegend();
  private final JLabel hint = Widgets.named(Widgets.label(" ", "muted"), "Selected component");
  private final ChangeDetector rootClass = new ChangeDetector();
  private final ChangeDetector layoutInputs = new ChangeDetector();
  private final ChangeDetector overlayInputs = new ChangeDetector();
  private ExpansionState expansion = new ExpansionState();
  private int expansionChanges;
  private @Nullable DiagramGeometry layout;
  private String problem = "";

  public DiagramView(DesktopController controller) {
    super(controller);
    this.canvas =
        new DiagramCanvas(
            controller.servers()::colorIndex, this::toggleExpanded, controller::notifyChanged);
    Widgets.named(canvas, "Diagram");
    JPanel zoom =
        Widgets.row(
            0,
            Widgets.iconButton(VectorIcon.MINUS, "Zoom out", () -> canvas.zoomBy(-1)),
            Widgets.iconButton(VectorIcon.PLUS, "Zoom in", () -> canvas.zoomBy(1)),
            Widgets.iconButton(VectorIcon.FIT, "Show the whole model", canvas::fit));
    JPanel picture = Widgets.withHeader(Widgets.bar(6, legend, null), canvas);
    setContent(Widgets.withFooter(picture, Widgets.bar(4, hint, zoom)));
    setPicture(picture);
  }

  private void toggleExpanded(DiagramGeometry.Box box) {
    if (!box.node().children().isEmpty()) {
      expansion.setExpanded(box.node().path(), !box.isExpanded());
      expansionChanges++;
      controller.notifyChanged();
    }
  }

  @Override
  public void refresh() {
    ModelTree tree = controller.shownTree();
    if (tree == null) {
      showEmpty(
          controller.isPreparing() || controller.liveSession().isPresent()
              ? "Getting the model ready…"
              : "No diagram yet",
          "Components, ports and couplings appear here once the model is compiled and built.");
      return;
    }
    if (rootClass.changed(tree.root().path(), tree.root().component().className())) {
      expansion = new ExpansionState();
      layout = null;
      layoutTask.cancel();
      canvas.fit();
    }
    // Let a running layout finish, or a model that keeps changing would never be shown.
    if (!layoutTask.isBusy() && layoutInputs.changed(tree, expansionChanges, expansion)) {
      startLayout(tree);
    }
    if (layout == null) {
      showEmpty(problem.isEmpty() ? "Laying out the diagram…" : "No diagram", problem);
      return;
    }
    RunEventIndex eventIndex =
        controller.showsRun() ? controller.session().orElseThrow().eventIndex() : null;
    boolean live = controller.liveSession().isPresent();
    List<ColorLegend.Entry> serverColors = legendOf(tree);
    long eventCount = eventIndex == null ? 0 : eventIndex.eventCount();
    if (overlayInputs.changed(eventIndex, eventCount, live, serverColors, tree)) {
      canvas.show(
          eventIndex == null
              ? RunOverlay.NONE
              : new RunOverlay(eventIndex.states(), live ? eventIndex.justSent() : Map.of()));
      legend.show(serverColors);
    }
    hint.setText(canvas.selected().map(canvas::describe).orElse(usageHint(layout)));
    showContent();
  }

  private List<ColorLegend.Entry> legendOf(ModelTree tree) {
    ServerSelection servers = controller.servers();
    return tree.servers().stream()
        .sorted(Comparator.comparingInt(servers::colorIndex))
        .map(s -> new ColorLegend.Entry(s, Palette.series(servers.colorIndex(s))))
        .toList();
  }

  private void startLayout(ModelTree tree) {
    var layouter = new DiagramLayouter(DiagramFonts.ofTheme(), expansion.expandedPaths(tree));
    problem = "";
    layoutTask.start(
        () -> layouter.layOut(tree.root()),
        result -> {
          layout = result;
          canvas.show(result);
        },
        failure -> {
          layout = null;
          problem = failure.message();
        });
  }

  private static String usageHint(DiagramGeometry layout) {
    return layout.boxes().stream().anyMatch(box -> box.style() == DiagramGeometry.BoxStyle.UNROUTED)
        ? "Too many couplings to draw at once: select a component to see its own. Scroll to zoom."
        : "Drag to move, scroll to zoom, double-click a coupled model to fold or unfold it.";
  }
}
