package devsoa.swing.diagram;

import devsoa.swing.diagram.Scene.Box;
import devsoa.swing.diagram.Scene.Form;
import devsoa.swing.diagram.Scene.Pin;
import devsoa.swing.diagram.Scene.Wire;
import devsoa.swing.record.ModelTree;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** Lays a model out from the inside outwards, one coupled model at a time. It blocks. */
final class Arranger {
  /** Beyond these, routing takes long and gives a picture that nobody can read. */
  static final int MOST_ROUTED_CHILDREN = 120;

  private static final int MOST_ROUTED_COUPLINGS = 400;
  private static final double STATE_HEIGHT = 52;
  private static final double PORT_PITCH = 20;
  private static final double GAP = 12;

  private final Ruler ruler;
  private final Set<String> open;

  Arranger(Ruler ruler, Set<String> open) {
    this.ruler = ruler;
    this.open = open;
  }

  Scene arrange(ModelTree.Node node) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    } else if (!open.contains(node.path())) {
      return closed(node);
    } else if (node.children().size() > MOST_ROUTED_CHILDREN
        || node.couplings().size() > MOST_ROUTED_COUPLINGS) {
      return crowd(node);
    }
    List<Scene> children = node.children().stream().map(this::arrange).toList();
    return node.couplings().isEmpty()
        ? inRows(node, Form.OPEN, children)
        : new Router(ruler, node, children).route();
  }

  private Scene closed(ModelTree.Node node) {
    List<Pin> pins = pins(node, STATE_HEIGHT);
    double ports = widest(node.component().inports()) + widest(node.component().outports());
    double width = Math.max(156, Math.max(ruler.nameWidth(node) + 48, ports + 40));
    return alone(new Box(node, Form.CLOSED, area(width, lowest(pins, STATE_HEIGHT)), pins));
  }

  private Scene crowd(ModelTree.Node node) {
    double name = node.children().stream().mapToDouble(ruler::nameWidth).max().orElse(0);
    Rectangle2D tile = area(Math.max(140, name + 44), STATE_HEIGHT + 4);
    return inRows(
        node,
        Form.CROWD,
        node.children().stream()
            .map(
                c ->
                    open.contains(c.path())
                        ? arrange(c)
                        : alone(new Box(c, Form.TILE, tile, List.of())))
            .toList());
  }

  private Scene inRows(ModelTree.Node node, Form form, List<Scene> children) {
    double surface =
        children.stream()
            .mapToDouble(
                child -> (child.area().getWidth() + GAP) * (child.area().getHeight() + GAP))
            .sum();
    double rowWidth = Math.sqrt(surface * 2);
    double left = widest(node.component().inports()) + 2 * GAP;
    List<Box> boxes = new ArrayList<>();
    List<Wire> wires = new ArrayList<>();
    double x = 0;
    double y = Scene.HEADER + GAP;
    double right = 0;
    double bottom = y;
    for (Scene child : children) {
      if (x > 0 && x + child.area().getWidth() / 2 > rowWidth) {
        x = 0;
        y = bottom + GAP;
      }
      place(child, left + x, y, boxes, wires);
      right = Math.max(right, left + x + child.area().getWidth());
      bottom = Math.max(bottom, y + child.area().getHeight());
      x += child.area().getWidth() + GAP;
    }
    List<Pin> pins = pins(node, Scene.HEADER + GAP);
    double width = right + widest(node.component().outports()) + 2 * GAP;
    Rectangle2D area =
        area(Math.max(width, ruler.nameWidth(node) + 48), lowest(pins, bottom + GAP));
    boxes.add(0, new Box(node, form, area, pins));
    return new Scene(boxes, wires);
  }

  static void place(Scene child, double x, double y, List<Box> boxes, List<Wire> wires) {
    child.boxes().forEach(box -> boxes.add(box.movedBy(x, y)));
    child.wires().forEach(wire -> wires.add(wire.movedBy(x, y)));
  }

  private static List<Pin> pins(ModelTree.Node node, double top) {
    List<Pin> pins = new ArrayList<>();
    for (boolean input : List.of(true, false)) {
      List<String> names = input ? node.component().inports() : node.component().outports();
      for (int i = 0; i < names.size(); i++) {
        pins.add(new Pin(names.get(i), input, top + PORT_PITCH * (i + 0.5)));
      }
    }
    return pins;
  }

  private static double lowest(List<Pin> pins, double least) {
    return pins.stream().mapToDouble(pin -> pin.y() + PORT_PITCH / 2).reduce(least, Math::max) + 6;
  }

  private double widest(List<String> ports) {
    return ports.stream().mapToDouble(ruler::portWidth).max().orElse(0);
  }

  private static Rectangle2D area(double width, double height) {
    return new Rectangle2D.Double(0, 0, Math.ceil(width), Math.ceil(height));
  }

  private static Scene alone(Box box) {
    return new Scene(List.of(box), List.of());
  }
}
