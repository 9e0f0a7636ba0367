package devsoa.swing.tabs;

import static java.util.Objects.requireNonNull;

import devsoa.client.results.StructureInfo;
import devsoa.swing.rundata.ModelTree;
import devsoa.swing.rundata.RunEventIndex;
import devsoa.swing.state.DesktopController;
import devsoa.swing.state.RunSession;
import devsoa.swing.widgets.ChangeDetector;
import devsoa.swing.widgets.ColorLegend;
import devsoa.swing.widgets.ListComboBox;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.Widgets;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JPanel;

/** The Grid tab: cell spaces, and what a model draws on plot components. */
public final class CellSpaceView extends TabView {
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

  private final ListComboBox<Layer> layer;
  private final ColorLegend legend = new ColorLegend();
  private final GridCanvas canvas = Widgets.named(new GridCanvas(), "Grid");
  private final List<String> phases = new ArrayList<>();
  private final ChangeDetector run = new ChangeDetector();
  private final ChangeDetector imageInputs = new ChangeDetector();

  public CellSpaceView(DesktopController controller) {
    super(controller);
    layer = new ListComboBox<>("Grid subject", Layer::title, picked -> controller.notifyChanged());
    JPanel header = Widgets.borderRow(Widgets.padded(Widgets.row(0, layer), 0, 6), legend, null);
    JPanel page = Widgets.withHeader(Widgets.padded(header, 10, 10), canvas);
    setContent(page);
    setPicture(page);
  }

  @Override
  public void refresh() {
    RunSession session = controller.session().orElse(null);
    ModelTree tree = session == null ? null : session.tree();
    List<Layer> layers = new ArrayList<>();
    if (session != null && tree != null) {
      for (String path : tree.cellSpaces().keySet().stream().limit(100).toList()) {
        layers.add(new Layer(path, Kind.PHASES));
        layers.add(new Layer(path, Kind.OUTPUTS));
      }
      for (String path : session.eventIndex().cellPlots().keySet()) {
        layers.add(new Layer(path, Kind.DRAWING));
      }
    }
    layer.setItems(layers, null);
    Layer chosen = layer.selected().orElse(null);
    if (session == null || tree == null || chosen == null) {
      showEmpty(
          "No grid to show",
          "Run a cell space, or a model that draws on a plot component, to see it here.");
      return;
    }
    RunEventIndex eventIndex = session.eventIndex();
    if (run.changed(eventIndex, chosen.path())) {
      phases.clear();
    }
    if (imageInputs.changed(
        eventIndex, eventIndex.eventCount(), tree, chosen, Palette.TEXT.color())) {
      List<StructureInfo.Component> cells =
          tree.cellSpaces().getOrDefault(chosen.path(), List.of());
      GridImage image =
          switch (chosen.kind()) {
            case PHASES -> GridImage.ofPhases(cells, eventIndex, phases);
            case OUTPUTS -> GridImage.ofOutputs(cells, eventIndex);
            case DRAWING -> GridImage.of(requireNonNull(eventIndex.cellPlots().get(chosen.path())));
          };
      canvas.show(image, chosen.kind() == Kind.DRAWING);
      legend.show(image.legend());
    }
    showContent();
  }
}
