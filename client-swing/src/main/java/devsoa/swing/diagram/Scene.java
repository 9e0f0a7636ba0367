package devsoa.swing.diagram;

import devsoa.client.results.Structure.Coupling;
import devsoa.swing.record.ModelTree;
import devsoa.swing.record.Source;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A laid-out model, in points from its top left corner.
 *
 * @param boxes each before those inside it; the root is first
 */
record Scene(List<Box> boxes, List<Wire> wires) {
  static final double HEADER = 30;

  /** How a component is drawn. */
  enum Form {
    /** An atomic or a folded model, with its ports. */
    CLOSED,
    /** The same without ports, as one of very many. */
    TILE,
    /** With its children and their couplings. */
    OPEN,
    /** With its children in rows, since they and their couplings are too many to route. */
    CROWD
  }

  /** A port, at a height from the top of its box. */
  record Pin(String name, boolean input, double y) {}

  record Box(ModelTree.Node node, Form form, Rectangle2D area, List<Pin> pins) {
    boolean isOpen() {
      return form == Form.OPEN || form == Form.CROWD;
    }

    Box movedBy(double x, double y) {
      Rectangle2D moved =
          new Rectangle2D.Double(
              area.getX() + x, area.getY() + y, area.getWidth(), area.getHeight());
      return new Box(node, form, moved, pins);
    }
  }

  /** A coupling, from its source to its target. */
  record Wire(Coupling coupling, List<Point2D> points) {
    Wire movedBy(double x, double y) {
      return new Wire(
          coupling,
          points.stream()
              .<Point2D>map(p -> new Point2D.Double(p.getX() + x, p.getY() + y))
              .toList());
    }
  }

  Box top() {
    return boxes.get(0);
  }

  Rectangle2D area() {
    return top().area();
  }

  /** The innermost box at a point. */
  Optional<Box> at(Point2D point) {
    return boxes.stream().filter(box -> box.area().contains(point)).reduce((outer, inner) -> inner);
  }

  Optional<Box> of(String path) {
    return boxes.stream().filter(box -> box.node().path().equals(path)).findFirst();
  }

  /** The wires that carry what these ports sent, through any coupled models on the way. */
  Set<Coupling> carrying(Set<Source> ports) {
    Map<Source, List<Coupling>> leaving = new HashMap<>();
    for (Wire wire : wires) {
      Coupling c = wire.coupling();
      leaving
          .computeIfAbsent(new Source(c.fromComponent(), c.fromPort()), port -> new ArrayList<>())
          .add(c);
    }
    Set<String> coupled =
        boxes.stream().filter(Box::isOpen).map(b -> b.node().path()).collect(Collectors.toSet());
    Set<Coupling> carrying = new HashSet<>();
    Deque<Source> reached = new ArrayDeque<>(ports);
    while (!reached.isEmpty()) {
      for (Coupling next : leaving.getOrDefault(reached.pop(), List.of())) {
        if (carrying.add(next) && coupled.contains(next.toComponent())) {
          reached.add(new Source(next.toComponent(), next.toPort()));
        }
      }
    }
    return carrying;
  }
}
