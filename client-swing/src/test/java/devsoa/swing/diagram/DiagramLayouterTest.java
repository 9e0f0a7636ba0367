package devsoa.swing.diagram;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.client.results.StructureInfo;
import devsoa.client.results.StructureInfo.Component;
import devsoa.client.results.StructureInfo.Coupling;
import devsoa.swing.diagram.DiagramGeometry.Box;
import devsoa.swing.rundata.ModelTree;
import devsoa.swing.rundata.PlotSource;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiagramLayouterTest {
  private static final TextMeasurer MEASURER =
      new TextMeasurer() {
        @Override
        public double nameWidth(ModelTree.Node node) {
          return 7 * node.toString().length();
        }

        @Override
        public double portWidth(String name) {
          return 6 * name.length();
        }
      };

  private final List<Component> components = new ArrayList<>();
  private final List<Coupling> couplings = new ArrayList<>();
  private final ExpansionState expansion = new ExpansionState();

  private void add(String path, boolean coupled) {
    int slash = path.lastIndexOf('/');
    components.add(
        new Component(
            path,
            path.substring(slash + 1),
            slash < 0 ? null : path.substring(0, slash),
            "Type",
            coupled,
            "a:1",
            List.of("in"),
            List.of("out"),
            List.of(),
            null,
            null));
  }

  private Coupling couple(String from, String fromPort, String to, String toPort) {
    couplings.add(new Coupling(from, fromPort, to, toPort));
    return couplings.get(couplings.size() - 1);
  }

  private DiagramGeometry layOut() {
    ModelTree tree = new ModelTree(new StructureInfo(components, couplings, List.of()));
    return new DiagramLayouter(MEASURER, expansion.expandedPaths(tree)).layOut(tree.root());
  }

  private void addNestedModel() {
    add("m", true);
    add("m/a", false);
    add("m/inner", true);
    add("m/inner/b", false);
    couple("m", "in", "m/a", "in");
    couple("m", "in", "m", "out");
    couple("m/a", "out", "m/inner", "in");
    couple("m/inner", "in", "m/inner/b", "in");
    couple("m/inner/b", "out", "m/inner/b", "in");
    couple("m/inner/b", "out", "m/inner", "out");
    couple("m/inner", "out", "m/a", "in");
    couple("m/inner", "out", "m/inner", "in");
  }

  @Test
  void everyCouplingIsAnEdgeFromTheHeightOfOnePortToThatOfTheOther() {
    addNestedModel();
    DiagramGeometry layout = layOut();
    assertThat(layout.edges())
        .extracting(DiagramGeometry.Edge::coupling)
        .containsExactlyInAnyOrderElementsOf(couplings);
    for (DiagramGeometry.Edge edge : layout.edges()) {
      Coupling c = edge.coupling();
      assertThat(edge.points().get(0).getY())
          .isEqualTo(heightOf(layout, c.fromComponent(), c.fromPort()));
      assertThat(edge.points().get(edge.points().size() - 1).getY())
          .isEqualTo(heightOf(layout, c.toComponent(), c.toPort()));
    }
  }

  private static double heightOf(DiagramGeometry layout, String path, String port) {
    Box box = layout.boxOf(path).orElseThrow();
    return box.area().getY()
        + box.ports().stream().filter(p -> p.name().equals(port)).findFirst().orElseThrow().y();
  }

  @Test
  void componentsLieInsideTheirParentsAndApartFromEachOther() {
    addNestedModel();
    DiagramGeometry layout = layOut();
    Function<String, Rectangle2D> area = path -> layout.boxOf(path).orElseThrow().area();
    assertThat(area.apply("m").contains(area.apply("m/inner"))).isTrue();
    assertThat(area.apply("m/inner").contains(area.apply("m/inner/b"))).isTrue();
    assertThat(area.apply("m/a").intersects(area.apply("m/inner"))).isFalse();
  }

  @Test
  void uncoupledComponentsAreLaidOutInRowsWithoutEdges() {
    addNestedModel();
    IntStream.range(0, 16).forEach(n -> add("m/loose" + n, false));
    expansion.setExpanded("m/inner", true);
    DiagramGeometry layout = layOut();
    assertThat(layout.area().getHeight()).isLessThan(layout.area().getWidth());
    assertThat(layout.edges()).hasSameSizeAs(couplings);
  }

  @Test
  void collapsingACoupledModelHidesItsChildren() {
    addNestedModel();
    expansion.setExpanded("m/inner", false);
    DiagramGeometry layout = layOut();
    assertThat(layout.boxes())
        .extracting(box -> box.node().path())
        .containsExactly("m", "m/a", "m/inner");
    assertThat(layout.edges()).hasSize(5);
  }

  @Test
  void aValueIsFollowedIntoCoupledModelsButNotThroughAtomicOnes() {
    addNestedModel();
    assertThat(layOut().carrying(Set.of(new PlotSource("m/a", "out"))))
        .containsExactlyInAnyOrder(couplings.get(2), couplings.get(3));
  }

  @Test
  void tenThousandComponentsAreSetInRowsWithoutRouting() {
    add("m", true);
    for (int n = 0; n < 10_000; n++) {
      add("m/c" + n, false);
      couple("m/c" + n, "out", "m/c" + (n + 1) % 10_000, "in");
    }
    DiagramGeometry layout = layOut();
    assertThat(layout.root().style()).isEqualTo(DiagramGeometry.BoxStyle.UNROUTED);
    assertThat(layout.edges()).isEmpty();
    assertThat(
            layout.boxes().stream()
                .map(Box::area)
                .distinct()
                .filter(layout.area()::contains)
                .count())
        .isEqualTo(10_001);
  }

  @Test
  void aVeryDeepModelStartsCollapsed() {
    String path = "m";
    for (int depth = 0; depth < 2000; depth++, path += "/c") {
      add(path, true);
    }
    assertThat(layOut().boxes()).hasSize(5);
  }
}
