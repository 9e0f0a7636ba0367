package devsoa.swing.diagram;

import devsoa.swing.diagram.DiagramGeometry.Box;
import devsoa.swing.diagram.DiagramGeometry.BoxStyle;
import devsoa.swing.diagram.DiagramGeometry.Edge;
import devsoa.swing.diagram.DiagramGeometry.Port;
import devsoa.swing.rundata.ModelTree;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Lays out a model bottom-up, one coupled model at a time. Too slow for the UI thread. */
final class DiagramLayouter {
  /** Above these limits, routing is slow and the result is unreadable. */
  private static final int MAX_ROUTED_CHILDREN = 120;

  private static final int MAX_ROUTED_COUPLINGS = 400;
  private static final double STATE_HEIGHT = 52;
  private static final double PORT_PITCH = 20;
  private static final double GAP = 12;

  private final TextMeasurer measurer;
  private final Set<String> expandedPaths;

  DiagramLayouter(TextMeasurer measurer, Set<String> expandedPaths) {
    this.measurer = measurer;
    this.expandedPaths = expandedPaths;
  }

  DiagramGeometry layOut(ModelTree.Node node) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    } else if (!expandedPaths.contains(node.path())) {
      return collapsedBox(node);
    } else if (node.children().size() > MAX_ROUTED_CHILDREN
        || node.couplings().size() > MAX_ROUTED_COUPLINGS) {
      return unroutedGrid(node);
    }
    List<DiagramGeometry> children = node.children().stream().map(this::layOut).toList();
    return node.couplings().isEmpty()
        ? inRows(node, BoxStyle.EXPANDED, children)
        : new ElkLayouter(measurer, node, children).layOut();
  }

  private DiagramGeometry collapsedBox(ModelTree.Node node) {
    List<Port> ports = portsOf(node, STATE_HEIGHT);
    double portWidths = widest(node.component().inports()) + widest(node.component().outports());
    double width = Math.max(156, Math.max(measurer.nameWidth(node) + 48, portWidths + 40));
    return singleBox(node, BoxStyle.COLLAPSED, area(width, heightFor(ports, STATE_HEIGHT)), ports);
  }

  private DiagramGeometry unroutedGrid(ModelTree.Node node) {
    double name = node.children().stream().mapToDouble(measurer::nameWidth).max().orElse(0);
    Rectangle2D tile = area(Math.max(140, name + 44), STATE_HEIGHT + 4);
    List<DiagramGeometry> children = new ArrayList<>();
    for (ModelTree.Node child : node.children()) {
      boolean expanded = expandedPaths.contains(child.path());
      children.add(expanded ? layOut(child) : singleBox(child, BoxStyle.TILE, tile, List.of()));
    }
    return inRows(node, BoxStyle.UNROUTED, children);
  }

  private DiagramGeometry inRows(
      ModelTree.Node node, BoxStyle style, List<DiagramGeometry> children) {
    double totalArea =
        children.stream()
            .map(DiagramGeometry::area)
            .mapToDouble(area -> (area.getWidth() + GAP) * (area.getHeight() + GAP))
            .sum();
    double rowWidth = Math.sqrt(totalArea * 2);
    double left = widest(node.component().inports()) + 2 * GAP;
    List<Box> boxes = new ArrayList<>();
    List<Edge> edges = new ArrayList<>();
    double x = 0;
    double y = DiagramGeometry.HEADER_HEIGHT + GAP;
    double right = 0;
    double bottom = y;
    for (DiagramGeometry child : children) {
      if (x > 0 && x + child.area().getWidth() / 2 > rowWidth) {
        x = 0;
        y = bottom + GAP;
      }
      place(child, left + x, y, boxes, edges);
      right = Math.max(right, left + x + child.area().getWidth());
      bottom = Math.max(bottom, y + child.area().getHeight());
      x += child.area().getWidth() + GAP;
    }
    List<Port> ports = portsOf(node, DiagramGeometry.HEADER_HEIGHT + GAP);
    double width = right + widest(node.component().outports()) + 2 * GAP;
    Rectangle2D area =
        area(Math.max(width, measurer.nameWidth(node) + 48), heightFor(ports, bottom + GAP));
    boxes.add(0, new Box(node, style, area, ports));
    return new DiagramGeometry(boxes, edges);
  }

  static void place(DiagramGeometry child, double x, double y, List<Box> boxes, List<Edge> edges) {
    child.boxes().forEach(box -> boxes.add(box.movedBy(x, y)));
    child.edges().forEach(edge -> edges.add(edge.movedBy(x, y)));
  }

  private static List<Port> portsOf(ModelTree.Node node, double top) {
    List<Port> ports = new ArrayList<>();
    for (boolean input : List.of(true, false)) {
      List<String> names = input ? node.component().inports() : node.component().outports();
      for (int i = 0; i < names.size(); i++) {
        ports.add(new Port(names.get(i), input, top + PORT_PITCH * (i + 0.5)));
      }
    }
    return ports;
  }

  private static double heightFor(List<Port> ports, double minHeight) {
    return ports.stream().map(port -> port.y() + PORT_PITCH / 2).reduce(minHeight, Math::max) + 6;
  }

  private double widest(List<String> portNames) {
    return portNames.stream().mapToDouble(measurer::portWidth).max().orElse(0);
  }

  private static Rectangle2D area(double width, double height) {
    return new Rectangle2D.Double(0, 0, Math.ceil(width), Math.ceil(height));
  }

  private static DiagramGeometry singleBox(
      ModelTree.Node node, BoxStyle style, Rectangle2D area, List<Port> ports) {
    return new DiagramGeometry(List.of(new Box(node, style, area, ports)), List.of());
  }
}
