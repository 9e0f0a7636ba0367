package devsoa.swing.diagram;

import devsoa.swing.diagram.DiagramLayout.Box;
import devsoa.swing.diagram.DiagramLayout.BoxStyle;
import devsoa.swing.diagram.DiagramLayout.Edge;
import devsoa.swing.diagram.DiagramLayout.Port;
import devsoa.swing.rundata.ModelTree;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Lays a model out from the inside outwards, one coupled model at a time. It blocks. */
final class DiagramLayouter {
  /** Beyond these, routing takes long and gives a picture that nobody can read. */
  static final int MAX_ROUTED_CHILDREN = 120;

  private static final int MAX_ROUTED_COUPLINGS = 400;
  private static final double STATE_HEIGHT = 52;
  private static final double PORT_PITCH = 20;
  private static final double GAP = 12;

  private final TextMeasurer ruler;
  private final Set<String> open;

  DiagramLayouter(TextMeasurer ruler, Set<String> open) {
    this.ruler = ruler;
    this.open = open;
  }

  DiagramLayout layOut(ModelTree.Node node) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    } else if (!open.contains(node.path())) {
      return collapsedBox(node);
    } else if (node.children().size() > MAX_ROUTED_CHILDREN
        || node.couplings().size() > MAX_ROUTED_COUPLINGS) {
      return unroutedGrid(node);
    }
    List<DiagramLayout> children = node.children().stream().map(this::layOut).toList();
    return node.couplings().isEmpty()
        ? inRows(node, BoxStyle.EXPANDED, children)
        : new ElkLayouter(ruler, node, children).layOut();
  }

  private DiagramLayout collapsedBox(ModelTree.Node node) {
    List<Port> pins = portsOf(node, STATE_HEIGHT);
    double ports = widest(node.component().inports()) + widest(node.component().outports());
    double width = Math.max(156, Math.max(ruler.nameWidth(node) + 48, ports + 40));
    return singleBox(
        new Box(node, BoxStyle.COLLAPSED, area(width, heightFor(pins, STATE_HEIGHT)), pins));
  }

  private DiagramLayout unroutedGrid(ModelTree.Node node) {
    double name = node.children().stream().mapToDouble(ruler::nameWidth).max().orElse(0);
    Rectangle2D tile = area(Math.max(140, name + 44), STATE_HEIGHT + 4);
    return inRows(
        node,
        BoxStyle.UNROUTED,
        node.children().stream()
            .map(
                c ->
                    open.contains(c.path())
                        ? layOut(c)
                        : singleBox(new Box(c, BoxStyle.TILE, tile, List.of())))
            .toList());
  }

  private DiagramLayout inRows(ModelTree.Node node, BoxStyle form, List<DiagramLayout> children) {
    double surface =
        children.stream()
            .mapToDouble(
                child -> (child.area().getWidth() + GAP) * (child.area().getHeight() + GAP))
            .sum();
    double rowWidth = Math.sqrt(surface * 2);
    double left = widest(node.component().inports()) + 2 * GAP;
    List<Box> boxes = new ArrayList<>();
    List<Edge> wires = new ArrayList<>();
    double x = 0;
    double y = DiagramLayout.HEADER_HEIGHT + GAP;
    double right = 0;
    double bottom = y;
    for (DiagramLayout child : children) {
      if (x > 0 && x + child.area().getWidth() / 2 > rowWidth) {
        x = 0;
        y = bottom + GAP;
      }
      place(child, left + x, y, boxes, wires);
      right = Math.max(right, left + x + child.area().getWidth());
      bottom = Math.max(bottom, y + child.area().getHeight());
      x += child.area().getWidth() + GAP;
    }
    List<Port> pins = portsOf(node, DiagramLayout.HEADER_HEIGHT + GAP);
    double width = right + widest(node.component().outports()) + 2 * GAP;
    Rectangle2D area =
        area(Math.max(width, ruler.nameWidth(node) + 48), heightFor(pins, bottom + GAP));
    boxes.add(0, new Box(node, form, area, pins));
    return new DiagramLayout(boxes, wires);
  }

  static void place(DiagramLayout child, double x, double y, List<Box> boxes, List<Edge> wires) {
    child.boxes().forEach(box -> boxes.add(box.movedBy(x, y)));
    child.wires().forEach(wire -> wires.add(wire.movedBy(x, y)));
  }

  private static List<Port> portsOf(ModelTree.Node node, double top) {
    List<Port> pins = new ArrayList<>();
    for (boolean input : List.of(true, false)) {
      List<String> names = input ? node.component().inports() : node.component().outports();
      for (int i = 0; i < names.size(); i++) {
        pins.add(new Port(names.get(i), input, top + PORT_PITCH * (i + 0.5)));
      }
    }
    return pins;
  }

  private static double heightFor(List<Port> pins, double least) {
    return pins.stream().mapToDouble(pin -> pin.y() + PORT_PITCH / 2).reduce(least, Math::max) + 6;
  }

  private double widest(List<String> ports) {
    return ports.stream().mapToDouble(ruler::portWidth).max().orElse(0);
  }

  private static Rectangle2D area(double width, double height) {
    return new Rectangle2D.Double(0, 0, Math.ceil(width), Math.ceil(height));
  }

  private static DiagramLayout singleBox(Box box) {
    return new DiagramLayout(List.of(box), List.of());
  }
}
