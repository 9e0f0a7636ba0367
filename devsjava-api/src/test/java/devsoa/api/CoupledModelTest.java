package devsoa.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import GenCol.entity;
import devsoa.engine.Atomic;
import devsoa.engine.Coupled;
import genDevs.modeling.Digraph2Atomic;
import genDevs.modeling.IODevs;
import genDevs.modeling.atomic;
import genDevs.modeling.digraph;
import genDevs.modeling.message;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import simView.ViewableAtomic;

class CoupledModelTest {
  private final ScriptedAtomic source = new ScriptedAtomic("source").emitsAt(1, "job");
  private final ScriptedAtomic sink = new ScriptedAtomic("sink");

  @Test
  void aCorrectModelCausesNoWarningAndAddingTwiceChangesNothing() {
    digraph root = TracedRun.coupled("root", source, sink, sink);
    root.addCoupling(source, "out", sink, "in");
    root.addCoupling(source, "out", sink, "in");
    assertThat(TracedRun.of(root).warnings).isEmpty();
    assertThat(sink.received).containsExactly("1.0 in job");
  }

  @Test
  void undeclaredPortsWorkAndAreListedInOneWarning() {
    ScriptedAtomic odd = new ScriptedAtomic("odd").emitsAt(1, "result", new entity("job"));
    digraph root = TracedRun.coupled("root", odd, sink);
    root.addCoupling(odd, "result", sink, "solved");
    assertThat(TracedRun.of(root).warnings)
        .singleElement()
        .asString()
        .contains("output result of root/odd", "input solved of root/sink");
    assertThat(sink.received).containsExactly("1.0 solved job");
  }

  @Test
  void aPortNameThatWasComputedOrCameFromAnotherServerArrivesAsTheSameStringAsItsLiteral() {
    List<String> ports = new ArrayList<>();
    ScriptedAtomic reader =
        new ScriptedAtomic("reader") {
          @Override
          public void deltext(double e, message x) {
            ports.add(x.read(0).getPortName());
          }
        };
    digraph root = TracedRun.coupled("root", source, reader);
    root.addCoupling(source, "out", reader, new String("in"));
    ListInputBag remote = new ListInputBag();
    remote.add(new String("in"), new entity("job"));
    TracedRun.of(root).root.atomics().get(1).behaviour().external(0, remote);
    assertThat(ports).hasSize(2).allSatisfy(name -> assertThat(name).isSameAs("in"));
  }

  @Test
  void componentsOfOneNameAreRoutedByIdentityAndListedInAWarning() {
    ScriptedAtomic twin = new ScriptedAtomic("sink");
    ScriptedAtomic junior = new ScriptedAtomic("root").emitsAt(2, "late");
    digraph root = TracedRun.coupled("root", source, sink, twin, junior);
    root.addCoupling(source, "out", twin, "in");
    root.addCoupling(junior, "out", sink, "in");
    assertThat(TracedRun.of(root).warnings)
        .singleElement()
        .asString()
        .contains("root/sink (twice)", "root/root (as its parent)");
    assertThat(twin.received).containsExactly("1.0 in job");
    assertThat(sink.received).containsExactly("2.0 in late");
  }

  @Test
  void aCouplingEndThatWasNotAddedIsMatchedByNameOrLeftOut() {
    digraph root = TracedRun.coupled("root", source, sink);
    root.addCoupling(source, "out", new ScriptedAtomic("sink"), "in");
    root.addCoupling(source, "out", new ScriptedAtomic("ghost"), "in");
    assertThat(TracedRun.of(root).warnings)
        .singleElement()
        .asString()
        .contains("sink in root (taken as", "ghost in root (left out)");
    assertThat(sink.received).containsExactly("1.0 in job");
  }

  @Test
  void anInputCoupledStraightToAnOutputDeliversNothing() {
    digraph wire = TracedRun.coupled("wire");
    wire.addCoupling(wire, "in", wire, "out");
    digraph root = TracedRun.coupled("root", source, wire, sink);
    root.addCoupling(source, "out", wire, "in");
    root.addCoupling(wire, "out", sink, "in");
    assertThat(TracedRun.of(root).warnings)
        .anyMatch(text -> text.contains("root/wire (in to out)"));
    assertThat(sink.received).isEmpty();
  }

  @Test
  void aModelWithTwoParentsRunsOnce() {
    TracedRun run =
        TracedRun.of(
            TracedRun.coupled(
                "root", TracedRun.coupled("a", source), TracedRun.coupled("b", source)));
    assertThat(run.trace).containsExactly("1.0 root/b/source out job");
    assertThat(run.warnings).singleElement().asString().contains("root/a/source");
  }

  @Test
  void aModelInsideItselfIsRefused() {
    digraph inner = TracedRun.coupled("inner");
    digraph root = TracedRun.coupled("root", inner);
    inner.add(root);
    assertThatThrownBy(() -> TracedRun.of(root)).hasMessageContaining("root is added to itself");
  }

  @Test
  void aRunInitializesAtomicsButNeverACoupledModel() {
    digraph root =
        new digraph("root") {
          @Override
          public void initialize() {
            throw new AssertionError();
          }
        };
    root.add(source);
    assertThat(TracedRun.of(root).trace).hasSize(1);
  }

  @Test
  void parentsAndChildrenAreFoundBeforeAndAfterBuilding() {
    digraph root = TracedRun.coupled("root", source, sink);
    for (int round = 0; round < 3; round++) {
      assertThat(sink.getParent()).isSameAs(root);
      assertThat(root.withName("sink")).isSameAs(sink);
      assertThat(root.withName("ghost")).isNull();
      assertThat(root.getComponents()).containsExactly(source, sink);
      assertThat(TracedRun.of(root).trace).hasSize(1);
    }
  }

  @Test
  void aServerWithoutTheParentObjectAnswersWithStandIns() {
    Coupled parent = new Coupled("root", null);
    Atomic here = new Atomic("sink", null, null);
    parent.add(new Atomic("elsewhere", null, null));
    parent.add(here);
    KernelBridge.install(here, sink);
    assertThat(((digraph) sink.getParent()).withName("elsewhere").getName()).isEqualTo("elsewhere");
  }

  @Test
  void twentyThousandLevelsDoNotOverflowTheStack() {
    IODevs inner = sink;
    for (int level = 0; level < 20_000; level++) {
      digraph outer = TracedRun.coupled("level" + level, inner);
      outer.addInport("in");
      outer.addCoupling(outer, "in", inner, "in");
      inner = outer;
    }
    digraph root = TracedRun.coupled("root", source, inner);
    root.addCoupling(source, "out", inner, "in");
    root.initialize();
    TracedRun.of(root);
    assertThat(sink.received).containsExactly("1.0 in job");
  }

  @Test
  void aFixedDelayShiftsEveryValue() {
    source.emitsAt(2, "next");
    digraph root = TracedRun.coupled("root", source, sink);
    root.addCouplingWithDelay(source, "out", sink, "in", 2.5);
    TracedRun run = TracedRun.of(root);
    assertThat(sink.received).containsExactly("3.5 in job", "4.5 in next");
    assertThat(run.root.atomics()).filteredOn(Atomic::isRelay).hasSize(1);
  }

  @Test
  void aRandomDelayKeepsOrderAndFollowsTheSeed() {
    List<String> received = delayed(7);
    assertThat(received).isEqualTo(delayed(7)).isNotEqualTo(delayed(8)).hasSize(50);
    for (int i = 0; i < 50; i++) {
      String[] row = received.get(i).split(" ");
      assertThat(row[2]).isEqualTo("job" + i);
      assertThat(Double.parseDouble(row[0]) - i).isBetween(1.0, 9.0);
    }
  }

  private static List<String> delayed(long seed) {
    ScriptedAtomic from = new ScriptedAtomic("from");
    IntStream.range(0, 50).forEach(i -> from.emitsAt(i, "job" + i));
    ScriptedAtomic to = new ScriptedAtomic("to");
    digraph root = TracedRun.coupled("root", from, to);
    root.addCouplingWithDelay(from, "out", to, "in", 1, 9);
    TracedRun.of(root, TracedRun.seeded(seed));
    return to.received;
  }

  private static digraph pipeline() {
    Echo first = new Echo("first");
    Echo second = new Echo("second");
    digraph pipe = TracedRun.coupled("pipe", first, second);
    pipe.addInport("in");
    pipe.addOutport("out");
    pipe.addCoupling(pipe, "in", first, "in");
    pipe.addCoupling(first, "out", second, "in");
    pipe.addCoupling(second, "out", pipe, "out");
    return pipe;
  }

  private static TracedRun runInPipeline(IODevs middle) {
    ScriptedAtomic from = new ScriptedAtomic("from").emitsAt(1, "a").emitsAt(2, "b");
    Echo to = new Echo("to");
    digraph root = TracedRun.coupled("root", from, middle, to);
    root.addCoupling(from, "out", middle, "in");
    root.addCoupling(middle, "out", to, "in");
    return TracedRun.of(root);
  }

  @Test
  void wrappingInDigraph2AtomicChangesNoResult() {
    TracedRun wrapped = runInPipeline(new Digraph2Atomic(pipeline()));
    assertThat(wrapped.trace).isEqualTo(runInPipeline(pipeline()).trace).hasSize(8);
    assertThat(wrapped.warnings).isEmpty();
  }

  @Test
  void digraph2AtomicCanBeSteppedByHand() {
    atomic closed = new Digraph2Atomic(pipeline());
    ViewableAtomic maker = new ViewableAtomic();
    closed.initialize();
    assertThat(closed.ta()).isInfinite();
    closed.deltext(5, maker.outputNameOnPort("a", "in"));
    assertThat(closed.ta()).isEqualTo(1);
    assertThat(closed.out().isEmpty()).isTrue();
    closed.deltcon(1, maker.outputNameOnPort("b", "in"));
    assertThat(closed.out().toString()).isEqualTo(" port: out value: second:first:a");
    closed.deltint();
    assertThat(closed.out().toString()).isEqualTo(" port: out value: second:first:b");
    closed.deltint();
    assertThat(closed.ta()).isInfinite();
  }

  @Test
  void aWarningWithManyCasesStaysShortAndCountsTheRest() {
    digraph root = TracedRun.coupled("root", source, sink);
    for (int i = 0; i < 30; i++) {
      root.addCoupling(source, "out", sink, "undeclared" + i);
    }
    assertThat(TracedRun.of(root).warnings)
        .singleElement()
        .asString()
        .hasSizeLessThan(350)
        .endsWith("input undeclared5 of root/sink; and 24 more.");
  }
}
