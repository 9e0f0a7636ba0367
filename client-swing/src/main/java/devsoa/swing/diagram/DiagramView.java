package devsoa.swing.diagram;

import devsoa.swing.look.Deck;
import devsoa.swing.look.Glyph;
import devsoa.swing.look.Ink;
import devsoa.swing.look.Legend;
import devsoa.swing.look.Seen;
import devsoa.swing.look.View;
import devsoa.swing.look.Widgets;
import devsoa.swing.record.ModelTree;
import devsoa.swing.record.RunLog;
import devsoa.swing.state.Errand;
import devsoa.swing.state.RunSession;
import devsoa.swing.state.Workbench;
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
  private final Workbench bench;
  private final Errand arranging;
  private final Stage stage;
  private final Legend legend = new Legend();
  private final JLabel hint = Widgets.named(Widgets.label(" ", "muted"), "Selected component");
  private final JPanel picture;
  private final Deck deck;
  private final Seen model = new Seen();
  private final Seen layout = new Seen();
  private final Seen states = new Seen();
  private Folds folds = new Folds();
  private int foldings;
  private @Nullable Scene scene;
  private String problem = "";

  public DiagramView(Workbench bench) {
    this.bench = bench;
    this.arranging = new Errand(bench.background());
    this.stage = new Stage(bench.servers()::shade, this::fold, bench.background()::changed);
    Widgets.named(stage, "Diagram");
    JPanel zoom =
        Widgets.row(
            0,
            Widgets.tool(Glyph.MINUS, "Zoom out", () -> stage.zoomBy(-1)),
            Widgets.tool(Glyph.PLUS, "Zoom in", () -> stage.zoomBy(1)),
            Widgets.tool(Glyph.FIT, "Show the whole model", stage::fit));
    picture = Widgets.page(Widgets.padded(Widgets.line(null, legend, null), 6, 16), stage, null);
    deck =
        new Deck(
            Widgets.page(null, picture, Widgets.padded(Widgets.line(null, hint, zoom), 4, 16)));
  }

  private void fold(Scene.Box box) {
    if (!box.node().children().isEmpty()) {
      folds.choose(box.node().path(), !box.isOpen());
      foldings++;
      bench.background().changed();
    }
  }

  @Override
  public void refresh() {
    ModelTree tree = bench.shownTree();
    if (tree == null) {
      deck.showEmpty(
          bench.isPreparing() || bench.live().isPresent()
              ? "Getting the model ready…"
              : "No diagram yet",
          "Components, ports and couplings appear here once the model is compiled and built.");
      return;
    }
    if (model.changed(tree.root().path(), tree.root().component().className())) {
      folds = new Folds();
      scene = null;
      arranging.cancel();
      stage.fit();
    }
    // A layout is let finish, or a model that keeps changing would never be shown.
    if (!arranging.isBusy() && layout.changed(tree, foldings, folds)) {
      arrange(tree);
    }
    if (scene == null) {
      deck.showEmpty(problem.isEmpty() ? "Laying out the diagram…" : "No diagram", problem);
      return;
    }
    RunLog log = bench.session().filter(run -> bench.showsRun()).map(RunSession::log).orElse(null);
    boolean live = bench.live().isPresent();
    List<Integer> shades = tree.servers().stream().map(bench.servers()::shade).toList();
    if (states.changed(log, log == null ? 0 : log.events(), live, shades, tree)) {
      stage.show(
          log == null
              ? ScenePainter.Live.NOTHING
              : new ScenePainter.Live(log.states(), live ? log.justSent() : Map.of()));
      legend.show(
          tree.servers().stream()
              .sorted(Comparator.comparingInt(bench.servers()::shade))
              .map(
                  server ->
                      new Legend.Entry(server, () -> Ink.series(bench.servers().shade(server))))
              .toList());
    }
    hint.setText(stage.selected().map(stage::describe).orElse(advice(scene)));
    deck.showContent();
  }

  private void arrange(ModelTree tree) {
    Arranger arranger = new Arranger(Lettering.ofTheme(), folds.open(tree));
    problem = "";
    arranging.start(
        () -> arranger.arrange(tree.root()),
        arranged -> {
          scene = arranged;
          stage.show(arranged);
        },
        failure -> {
          scene = null;
          problem = failure.message();
        });
  }

  private static String advice(Scene scene) {
    return scene.boxes().stream().anyMatch(box -> box.form() == Scene.Form.CROWD)
        ? "Too many couplings to draw at once: select a component to see its own. Scroll to zoom."
        : "Drag to move, scroll to zoom, double-click a coupled model to fold or unfold it.";
  }

  @Override
  public JComponent component() {
    return deck;
  }

  @Override
  public Optional<JComponent> picture() {
    return Optional.of(picture);
  }
}
