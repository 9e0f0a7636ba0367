package devsoa.swing.diagram;

import devsoa.client.results.StructureInfo.Coupling;
import devsoa.swing.rundata.ModelTree;
import devsoa.swing.rundata.PlotSource;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The boxes and edges of a diagram, in points from its top left corner.
 *
 * @param boxes the root first, and every box before the boxes that it contains
 */
record DiagramGeometry(List<Box> boxes, List<Edge> edges) {
  static final double HEADER_HEIGHT = 30;

  /** How a component is drawn. */
  enum BoxStyle {
    /** An atomic model or a collapsed coupled model, with its ports. */
    COLLAPSED,
    /** A collapsed box without ports, for a child of an {@link #UNROUTED} model. */
    TILE,
    /** A coupled model with its children and their couplings. */
    EXPANDED,
    /** A coupled model with its children in rows, and too many couplings to draw. */
    UNROUTED
  }

  /** A port, at distance {@code y} from the top of its box. */
  record Port(String name, boolean input, double y) {}

  record Box(ModelTree.Node node, BoxStyle style, Rectangle2D area, List<Port> ports) {
    boolean isExpanded() {
      return style == BoxStyle.EXPANDED || style == BoxStyle.UNROUTED;
    }

    Box movedBy(double x, double y) {
      Rectangle2D moved = area.getBounds2D();
      moved.setRect(area.getX() + x, area.getY() + y, area.getWidth(), area.getHeight());
      return new Box(node, style, moved, ports);
    }
  }

  /** The route of a coupling, from its source to its target. */
  record Edge(Coupling coupling, List<Point2D> points) {
    Edge movedBy(double x, double y) {
      AffineTransform shift = AffineTransform.getTranslateInstance(x, y);
      return new Edge(coupling, points.stream().map(p -> shift.transform(p, null)).toList());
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

  /** The couplings that carry output from these ports, also across coupled models' boundaries. */
  Set<Coupling> carrying(Set<PlotSource> sources) {
    Map<PlotSource, List<Coupling>> leaving =
        edges.stream()
            .map(Edge::coupling)
            .collect(Collectors.groupingBy(c -> new PlotSource(c.fromComponent(), c.fromPort())));
    Set<String> coupled =
        boxes.stream()
            .filter(Box::isExpanded)
            .map(b -> b.node().path())
            .collect(Collectors.toSet());
    Set<Coupling> carrying = new HashSet<>();
    Deque<PlotSource> reached = new ArrayDeque<>(sources);
    while (!reached.isEmpty()) {
      for (Coupling next : leaving.getOrDefault(reached.pop(), List.of())) {
        if (carrying.add(next) && coupled.contains(next.toComponent())) {
          reached.add(new PlotSource(next.toComponent(), next.toPort()));
        }
      }
    }
    return carrying;
  }
}
