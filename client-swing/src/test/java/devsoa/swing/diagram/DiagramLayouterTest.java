package devsoa.swing.diagram;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.client.results.StructureInfo;
import devsoa.client.results.StructureInfo.Component;
import devsoa.client.results.StructureInfo.Coupling;
import devsoa.swing.diagram.DiagramLayout.Box;
import devsoa.swing.rundata.ModelTree;
import devsoa.swing.rundata.ValueSource;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DiagramLayouterTest {
  private static final TextMeasurer RULER =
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
  private final ExpansionState folds = new ExpansionState();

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
            null));
  }

  private Coupling couple(String from, String fromPort, String to, String toPort) {
    couplings.add(new Coupling(from, fromPort, to, toPort));
    return couplings.get(couplings.size() - 1);
  }

  private DiagramLayout arrange() {
    ModelTree tree = new ModelTree(new StructureInfo(components, couplings, List.of()));
    return new DiagramLayouter(RULER, folds.open(tree)).layOut(tree.root());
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
  void everyCouplingIsAWireFromTheHeightOfOnePortToThatOfTheOther() {
    addNestedModel();
    DiagramLayout scene = arrange();
    assertThat(scene.wires())
        .extracting(DiagramLayout.Edge::coupling)
        .containsExactlyInAnyOrderElementsOf(couplings);
    for (DiagramLayout.Edge wire : scene.wires()) {
      Coupling c = wire.coupling();
      assertThat(wire.points().get(0).getY())
          .isEqualTo(heightOf(scene, c.fromComponent(), c.fromPort()));
      assertThat(wire.points().get(wire.points().size() - 1).getY())
          .isEqualTo(heightOf(scene, c.toComponent(), c.toPort()));
    }
  }

  private static double heightOf(DiagramLayout scene, String path, String port) {
    Box box = scene.boxOf(path).orElseThrow();
    return box.area().getY()
        + box.pins().stream().filter(p -> p.name().equals(port)).findFirst().orElseThrow().y();
  }

  @Test
  void componentsLieInsideTheirParentsAndApartFromEachOther() {
    addNestedModel();
    DiagramLayout scene = arrange();
    Function<String, Rectangle2D> area = path -> scene.boxOf(path).orElseThrow().area();
    assertThat(area.apply("m").contains(area.apply("m/inner"))).isTrue();
    assertThat(area.apply("m/inner").contains(area.apply("m/inner/b"))).isTrue();
    assertThat(area.apply("m/a").intersects(area.apply("m/inner"))).isFalse();
  }

  @Test
  void uncoupledComponentsStandInRowsAndGetNoWires() {
    addNestedModel();
    IntStream.range(0, 16).forEach(n -> add("m/loose" + n, false));
    folds.setExpanded("m/inner", true);
    DiagramLayout scene = arrange();
    assertThat(scene.area().getHeight()).isLessThan(scene.area().getWidth());
    assertThat(scene.wires()).hasSameSizeAs(couplings);
  }

  @Test
  void foldingHidesWhatIsInside() {
    addNestedModel();
    folds.setExpanded("m/inner", false);
    DiagramLayout scene = arrange();
    assertThat(scene.boxes())
        .extracting(box -> box.node().path())
        .containsExactly("m", "m/a", "m/inner");
    assertThat(scene.wires()).hasSize(5);
  }

  @Test
  void aValueIsFollowedIntoCoupledModelsButNotThroughAtomicOnes() {
    addNestedModel();
    assertThat(arrange().carrying(Set.of(new ValueSource("m/a", "out"))))
        .containsExactlyInAnyOrder(couplings.get(2), couplings.get(3));
  }

  @Test
  void tenThousandComponentsAreSetInRowsWithoutRouting() {
    add("m", true);
    for (int n = 0; n < 10_000; n++) {
      add("m/c" + n, false);
      couple("m/c" + n, "out", "m/c" + (n + 1) % 10_000, "in");
    }
    DiagramLayout scene = arrange();
    assertThat(scene.root().form()).isEqualTo(DiagramLayout.BoxStyle.UNROUTED);
    assertThat(scene.wires()).isEmpty();
    assertThat(
            scene.boxes().stream().map(Box::area).distinct().filter(scene.area()::contains).count())
        .isEqualTo(10_001);
  }

  @Test
  void aVeryDeepModelStartsFolded() {
    String path = "m";
    for (int depth = 0; depth < 2000; depth++, path += "/c") {
      add(path, true);
    }
    assertThat(arrange().boxes()).hasSize(5);
  }
}
