package devsoa.swing.diagram;

import devsoa.client.results.StructureInfo.Coupling;
import devsoa.swing.diagram.DiagramLayout.Box;
import devsoa.swing.diagram.DiagramLayout.BoxStyle;
import devsoa.swing.diagram.DiagramLayout.Edge;
import devsoa.swing.diagram.DiagramLayout.Port;
import devsoa.swing.rundata.ModelTree;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayerConstraint;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.NodePlacementStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.options.Alignment;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.PortConstraints;
import org.eclipse.elk.core.options.PortSide;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkPort;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/**
 * Has ELK place the children of one coupled model and route its couplings. The model's own ports
 * are nodes as wide as their names, in the first and the last layer.
 */
final class ElkLayouter {
  private record PortKey(String component, String port, boolean sends) {}

  private final TextMeasurer ruler;
  private final ModelTree.Node node;
  private final List<DiagramLayout> children;
  private final ElkNode graph = ElkGraphUtil.createGraph();
  private final Map<PortKey, ElkPort> ports = new HashMap<>();

  ElkLayouter(TextMeasurer ruler, ModelTree.Node node, List<DiagramLayout> children) {
    this.ruler = ruler;
    this.node = node;
    this.children = children;
  }

  DiagramLayout layOut() {
    // This registers the defaults of ELK's options.
    LayoutMetaDataService.getInstance();
    configure();
    List<ElkNode> placed = children.stream().map(child -> addChild(child.root())).toList();
    List<ElkNode> inports =
        node.component().inports().stream().map(p -> addBoundaryPort(p, true)).toList();
    List<ElkNode> outports =
        node.component().outports().stream().map(p -> addBoundaryPort(p, false)).toList();
    Map<Coupling, ElkEdge> edges = new LinkedHashMap<>();
    for (Coupling coupling : new LinkedHashSet<>(node.couplings())) {
      ElkPort from = ports.get(new PortKey(coupling.fromComponent(), coupling.fromPort(), true));
      ElkPort to = ports.get(new PortKey(coupling.toComponent(), coupling.toPort(), false));
      if (from != null && to != null) {
        edges.put(coupling, ElkGraphUtil.createSimpleEdge(from, to));
      }
    }
    chainIntoRows(placed.stream().filter(ElkLayouter::isUncoupled).toList());
    new LayeredLayoutProvider().layout(graph, new BasicProgressMonitor());

    List<Port> pins = new ArrayList<>();
    inports.forEach(port -> pins.add(boundaryPort(port, true)));
    outports.forEach(port -> pins.add(boundaryPort(port, false)));
    double width = Math.max(graph.getWidth(), ruler.nameWidth(node) + 48);
    Rectangle2D area = new Rectangle2D.Double(0, 0, width, graph.getHeight());
    List<Box> boxes = new ArrayList<>(List.of(new Box(node, BoxStyle.EXPANDED, area, pins)));
    List<Edge> wires = new ArrayList<>();
    for (int i = 0; i < children.size(); i++) {
      DiagramLayouter.place(
          children.get(i), placed.get(i).getX(), placed.get(i).getY(), boxes, wires);
    }
    edges.forEach((coupling, edge) -> wires.add(new Edge(coupling, points(edge))));
    return new DiagramLayout(boxes, wires);
  }

  private void configure() {
    double left = node.component().inports().isEmpty() ? 20 : 0;
    double right = node.component().outports().isEmpty() ? 20 : 0;
    graph.setProperty(LayeredOptions.DIRECTION, Direction.RIGHT);
    graph.setProperty(
        LayeredOptions.PADDING, new ElkPadding(DiagramLayout.HEADER_HEIGHT + 10, right, 16, left));
    graph.setProperty(LayeredOptions.SEPARATE_CONNECTED_COMPONENTS, false);
    graph.setProperty(LayeredOptions.SPACING_NODE_NODE, 18.0);
    graph.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 34.0);
    graph.setProperty(LayeredOptions.SPACING_EDGE_NODE, 14.0);
    graph.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 16.0);
    graph.setProperty(
        LayeredOptions.NODE_PLACEMENT_STRATEGY, NodePlacementStrategy.NETWORK_SIMPLEX);
    graph.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST);
  }

  private static boolean isUncoupled(ElkNode child) {
    return child.getPorts().stream()
        .allMatch(port -> port.getIncomingEdges().isEmpty() && port.getOutgoingEdges().isEmpty());
  }

  /** Joins uncoupled children into rows by edges that are not drawn, or they would form a tower. */
  private static void chainIntoRows(List<ElkNode> loose) {
    int row = (int) Math.ceil(Math.sqrt(loose.size())) + 1;
    for (int i = 1; i < loose.size(); i++) {
      if (i % row != 0) {
        ElkGraphUtil.createSimpleEdge(
            port(loose.get(i - 1), true, 0), port(loose.get(i), false, 0));
      }
    }
  }

  private ElkNode addChild(Box box) {
    ElkNode added = addFixedNode(box.area().getWidth(), box.area().getHeight());
    for (Port pin : box.pins()) {
      addPort(added, new PortKey(box.node().path(), pin.name(), !pin.input()), pin.y());
    }
    return added;
  }

  private ElkNode addBoundaryPort(String name, boolean input) {
    ElkNode added = addFixedNode(ruler.portWidth(name) + 15, 12);
    added.setIdentifier(name);
    added.setProperty(
        LayeredOptions.LAYERING_LAYER_CONSTRAINT,
        input ? LayerConstraint.FIRST_SEPARATE : LayerConstraint.LAST_SEPARATE);
    added.setProperty(LayeredOptions.ALIGNMENT, input ? Alignment.LEFT : Alignment.RIGHT);
    addPort(added, new PortKey(node.path(), name, input), 6);
    return added;
  }

  private ElkNode addFixedNode(double width, double height) {
    ElkNode added = ElkGraphUtil.createNode(graph);
    added.setDimensions(width, height);
    added.setProperty(LayeredOptions.PORT_CONSTRAINTS, PortConstraints.FIXED_POS);
    return added;
  }

  private void addPort(ElkNode owner, PortKey end, double y) {
    ports.put(end, port(owner, end.sends(), y));
  }

  private static ElkPort port(ElkNode owner, boolean sends, double y) {
    ElkPort port = ElkGraphUtil.createPort(owner);
    port.setLocation(sends ? owner.getWidth() : 0, y);
    port.setProperty(LayeredOptions.PORT_SIDE, sends ? PortSide.EAST : PortSide.WEST);
    return port;
  }

  private static Port boundaryPort(ElkNode own, boolean input) {
    return new Port(own.getIdentifier(), input, own.getY() + own.getHeight() / 2);
  }

  private static List<Point2D> points(ElkEdge edge) {
    ElkEdgeSection section = edge.getSections().get(0);
    List<Point2D> points = new ArrayList<>();
    points.add(new Point2D.Double(section.getStartX(), section.getStartY()));
    section.getBendPoints().forEach(b -> points.add(new Point2D.Double(b.getX(), b.getY())));
    points.add(new Point2D.Double(section.getEndX(), section.getEndY()));
    return points;
  }
}
