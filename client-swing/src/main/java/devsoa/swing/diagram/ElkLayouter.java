package devsoa.swing.diagram;

import devsoa.client.results.StructureInfo.Coupling;
import devsoa.swing.diagram.DiagramGeometry.Box;
import devsoa.swing.diagram.DiagramGeometry.BoxStyle;
import devsoa.swing.diagram.DiagramGeometry.Edge;
import devsoa.swing.diagram.DiagramGeometry.Port;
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
import org.eclipse.elk.core.math.KVectorChain;
import org.eclipse.elk.core.options.Alignment;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.PortConstraints;
import org.eclipse.elk.core.options.PortSide;
import org.eclipse.elk.core.util.BasicProgressMonitor;
import org.eclipse.elk.core.util.ElkUtil;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.ElkPort;
import org.eclipse.elk.graph.util.ElkGraphUtil;

/**
 * Uses the Eclipse Layout Kernel (ELK) to place the children of one coupled model and route its
 * couplings. The coupled model's own ports are represented by nodes in the first and last layers,
 * each as wide as the port's name.
 */
final class ElkLayouter {
  private record PortKey(String component, String port, boolean isSource) {}

  private final TextMeasurer measurer;
  private final ModelTree.Node node;
  private final List<DiagramGeometry> children;
  private final ElkNode graph = ElkGraphUtil.createGraph();
  private final Map<PortKey, ElkPort> elkPorts = new HashMap<>();

  ElkLayouter(TextMeasurer measurer, ModelTree.Node node, List<DiagramGeometry> children) {
    this.measurer = measurer;
    this.node = node;
    this.children = children;
  }

  DiagramGeometry layOut() {
    // This registers the defaults of ELK's options.
    LayoutMetaDataService.getInstance();
    configure();
    List<ElkNode> placed = children.stream().map(child -> addChild(child.root())).toList();
    List<ElkNode> boundary = new ArrayList<>();
    node.component().inports().forEach(name -> boundary.add(addBoundaryPort(name, true)));
    node.component().outports().forEach(name -> boundary.add(addBoundaryPort(name, false)));
    Map<Coupling, ElkEdge> elkEdges = new LinkedHashMap<>();
    for (Coupling coupling : new LinkedHashSet<>(node.couplings())) {
      ElkPort from = elkPorts.get(new PortKey(coupling.fromComponent(), coupling.fromPort(), true));
      ElkPort to = elkPorts.get(new PortKey(coupling.toComponent(), coupling.toPort(), false));
      if (from != null && to != null) {
        elkEdges.put(coupling, ElkGraphUtil.createSimpleEdge(from, to));
      }
    }
    chainIntoRows(placed.stream().filter(ElkLayouter::isUncoupled).toList());
    new LayeredLayoutProvider().layout(graph, new BasicProgressMonitor());

    List<Port> ports = boundary.stream().map(ElkLayouter::boundaryPort).toList();
    double width = Math.max(graph.getWidth(), measurer.nameWidth(node) + 48);
    Rectangle2D area = new Rectangle2D.Double(0, 0, width, graph.getHeight());
    List<Box> boxes = new ArrayList<>(List.of(new Box(node, BoxStyle.EXPANDED, area, ports)));
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < children.size(); i++) {
      DiagramLayouter.place(
          children.get(i), placed.get(i).getX(), placed.get(i).getY(), boxes, edges);
    }
    elkEdges.forEach((coupling, edge) -> edges.add(new Edge(coupling, points(edge))));
    return new DiagramGeometry(boxes, edges);
  }

  private void configure() {
    double left = node.component().inports().isEmpty() ? 20 : 0;
    double right = node.component().outports().isEmpty() ? 20 : 0;
    graph.setProperty(LayeredOptions.DIRECTION, Direction.RIGHT);
    graph.setProperty(
        LayeredOptions.PADDING,
        new ElkPadding(DiagramGeometry.HEADER_HEIGHT + 10, right, 16, left));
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

  /** Chains uncoupled children into rows with invisible edges, or ELK would make one column. */
  private static void chainIntoRows(List<ElkNode> uncoupled) {
    int row = (int) Math.ceil(Math.sqrt(uncoupled.size())) + 1;
    for (int i = 1; i < uncoupled.size(); i++) {
      if (i % row != 0) {
        ElkGraphUtil.createSimpleEdge(
            port(uncoupled.get(i - 1), true, 0), port(uncoupled.get(i), false, 0));
      }
    }
  }

  private ElkNode addChild(Box box) {
    ElkNode added = addFixedNode(box.area().getWidth(), box.area().getHeight());
    for (Port port : box.ports()) {
      addPort(added, new PortKey(box.node().path(), port.name(), !port.input()), port.y());
    }
    return added;
  }

  private ElkNode addBoundaryPort(String name, boolean input) {
    ElkNode added = addFixedNode(measurer.portWidth(name) + 15, 12);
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
    elkPorts.put(end, port(owner, end.isSource(), y));
  }

  private static ElkPort port(ElkNode owner, boolean isSource, double y) {
    ElkPort port = ElkGraphUtil.createPort(owner);
    port.setLocation(isSource ? owner.getWidth() : 0, y);
    port.setProperty(LayeredOptions.PORT_SIDE, isSource ? PortSide.EAST : PortSide.WEST);
    return port;
  }

  private static Port boundaryPort(ElkNode placed) {
    boolean input = placed.getProperty(LayeredOptions.ALIGNMENT) == Alignment.LEFT;
    return new Port(placed.getIdentifier(), input, placed.getY() + placed.getHeight() / 2);
  }

  private static List<Point2D> points(ElkEdge edge) {
    KVectorChain route = ElkUtil.createVectorChain(edge.getSections().get(0));
    return route.stream().<Point2D>map(point -> new Point2D.Double(point.x, point.y)).toList();
  }
}
