package devsoa.swing.diagram;

import devsoa.client.results.StructureInfo.Coupling;
import devsoa.swing.rundata.ModelTree;
import devsoa.swing.rundata.ValueSource;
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
record DiagramLayout(List<Box> boxes, List<Edge> wires) {
  static final double HEADER_HEIGHT = 30;

  /** How a component is drawn. */
  enum BoxStyle {
    /** An atomic or a folded model, with its ports. */
    COLLAPSED,
    /** The same without ports, as one of very many. */
    TILE,
    /** With its children and their couplings. */
    EXPANDED,
    /** With its children in rows, since they and their couplings are too many to route. */
    UNROUTED
  }

  /** A port, at a height from the top of its box. */
  record Port(String name, boolean input, double y) {}

  record Box(ModelTree.Node node, BoxStyle form, Rectangle2D area, List<Port> pins) {
    boolean isExpanded() {
      return form == BoxStyle.EXPANDED || form == BoxStyle.UNROUTED;
    }

    Box movedBy(double x, double y) {
      Rectangle2D moved =
          new Rectangle2D.Double(
              area.getX() + x, area.getY() + y, area.getWidth(), area.getHeight());
      return new Box(node, form, moved, pins);
    }
  }

  /** A coupling, from its source to its target. */
  record Edge(Coupling coupling, List<Point2D> points) {
    Edge movedBy(double x, double y) {
      return new Edge(
          coupling,
          points.stream()
              .<Point2D>map(p -> new Point2D.Double(p.getX() + x, p.getY() + y))
              .toList());
    }
  }

  Box root() {
    return boxes.get(0);
  }

  Rectangle2D area() {
    return root().area();
  }

  /** The innermost box at a point. */
  Optional<Box> boxAt(Point2D point) {
    return boxes.stream().filter(box -> box.area().contains(point)).reduce((outer, inner) -> inner);
  }

  Optional<Box> boxOf(String path) {
    return boxes.stream().filter(box -> box.node().path().equals(path)).findFirst();
  }

  /** The wires that carry what these ports sent, through any coupled models on the way. */
  Set<Coupling> carrying(Set<ValueSource> ports) {
    Map<ValueSource, List<Coupling>> leaving = new HashMap<>();
    for (Edge wire : wires) {
      Coupling c = wire.coupling();
      leaving
          .computeIfAbsent(
              new ValueSource(c.fromComponent(), c.fromPort()), port -> new ArrayList<>())
          .add(c);
    }
    Set<String> coupled =
        boxes.stream()
            .filter(Box::isExpanded)
            .map(b -> b.node().path())
            .collect(Collectors.toSet());
    Set<Coupling> carrying = new HashSet<>();
    Deque<ValueSource> reached = new ArrayDeque<>(ports);
    while (!reached.isEmpty()) {
      for (Coupling next : leaving.getOrDefault(reached.pop(), List.of())) {
        if (carrying.add(next) && coupled.contains(next.toComponent())) {
          reached.add(new ValueSource(next.toComponent(), next.toPort()));
        }
      }
    }
    return carrying;
  }
}
