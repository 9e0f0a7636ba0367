package devsoa.engine.logical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.engine.Atomic;
import devsoa.engine.Coupled;
import devsoa.engine.Direction;
import devsoa.engine.KernelObserver;
import devsoa.engine.ModelFailure;
import devsoa.engine.RunEnvironment;
import devsoa.engine.message.Tag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogicalKernelTest {
  private final Coupled root = new Coupled("root", null);
  private final List<String> warnings = new ArrayList<>();

  @Test
  void injectionAloneIsNotAnIteration() {
    ScriptedBehaviour sink = new ScriptedBehaviour();
    root.couple(root, "in", sink.in(root, "sink"), "in");
    LogicalKernel kernel = started();
    kernel.inject(Tag.at(3), root, "in", "x");

    assertThat(kernel.step()).isFalse();
    assertThat(sink.got).containsExactly("3.0 [x]");
  }

  @Test
  void injectionComesFirstInTheBagOfItsInstant() {
    ScriptedBehaviour sink = new ScriptedBehaviour();
    root.couple(new ScriptedBehaviour(3).in(root, "source"), "out", sink.in(root, "sink"), "in");
    root.couple(root, "in", sink.self, "in");
    LogicalKernel kernel = started();
    kernel.inject(Tag.at(3), root, "in", "x");

    assertThat(kernel.step()).isTrue();
    assertThat(sink.got).containsExactly("3.0 [x, source]");
  }

  @Test
  void couplingAddedTwiceDeliversOnce() {
    ScriptedBehaviour sink = new ScriptedBehaviour();
    Atomic source = new ScriptedBehaviour(1).in(root, "source");
    root.couple(source, "out", sink.in(root, "sink"), "in");
    root.couple(source, "out", sink.self, "in");
    run();

    assertThat(sink.got).containsExactly("1.0 [source]");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN})
  void impossibleTimeAdvanceFailsAndNamesTheComponent(double advance) {
    new ScriptedBehaviour(2, advance).in(root, "clock");

    assertThatThrownBy(this::run)
        .isInstanceOf(ModelFailure.class)
        .hasMessageStartingWith(
            "root/clock failed in deltint at time 2.0: its time advance is " + advance);
  }

  @Test
  void valueCrossesAHundredThousandLevelsWithoutRecursion() {
    ScriptedBehaviour sink = new ScriptedBehaviour();
    Coupled up = new Coupled("up", null);
    Coupled down = new Coupled("down", null);
    up.couple(new ScriptedBehaviour(1).in(up, "source"), "out", up, "out");
    down.couple(down, "in", sink.in(down, "sink"), "in");
    for (int level = 0; level < 100_000; level++) {
      Coupled outerUp = new Coupled("up", null);
      Coupled outerDown = new Coupled("down", null);
      outerUp.add(up);
      outerDown.add(down);
      outerUp.couple(up, "out", outerUp, "out");
      outerDown.couple(outerDown, "in", down, "in");
      up = outerUp;
      down = outerDown;
    }
    root.add(up);
    root.add(down);
    root.couple(up, "out", down, "in");
    run();

    assertThat(sink.got).containsExactly("1.0 [source]");
  }

  @Test
  void passiveComponentsAreNotTouched() {
    new ScriptedBehaviour(1).in(root, "active");
    for (int i = 0; i < 10_000; i++) {
      new ScriptedBehaviour().in(root, "idle" + i);
    }
    LogicalKernel kernel = started();
    kernel.output(kernel.next());

    assertThat(kernel.transition()).isEqualTo(1);
  }

  @Test
  void addedModelTakesPartFromTheNextMicrostep() {
    ScriptedBehaviour maker = new ScriptedBehaviour(5);
    maker.in(root, "maker");
    maker.afterInternal =
        () -> {
          Atomic child = new Atomic("child", null, new ScriptedBehaviour(0, 2));
          maker.context.add(maker.self, root, child, null);
          maker.context.couple(maker.self, child, "out", maker.self, "in");
        };
    run();

    assertThat(maker.got).containsExactly("5.0 [child]", "7.0 [child]");
  }

  @Test
  void removedModelStillMakesTheTransitionThatIsDue() {
    ScriptedBehaviour remover = new ScriptedBehaviour(1, 1);
    ScriptedBehaviour victim = new ScriptedBehaviour();
    root.couple(remover.in(root, "remover"), "out", victim.in(root, "victim"), "in");
    remover.afterInternal = () -> remover.context.remove(remover.self, victim.self);
    run();

    assertThat(victim.got).containsExactly("1.0 [remover]");
    assertThat(root.children()).containsExactly(remover.self);
    assertThat(remover.self.couplings()).isEmpty();
  }

  @Test
  void ofTwoAdditionsOfOneNameTheLowerRankWins() {
    List<Atomic> children = new ArrayList<>();
    for (String name : List.of("first", "second")) {
      ScriptedBehaviour maker = new ScriptedBehaviour(1);
      Atomic child = new Atomic("child", null, new ScriptedBehaviour());
      children.add(child);
      maker.in(root, name);
      maker.afterInternal = () -> maker.context.add(maker.self, root, child, null);
    }
    run();

    assertThat(root.child("child")).isSameAs(children.get(0));
    assertThat(warnings).singleElement().asString().contains("child", "only the first");
  }

  @Test
  void removingAPortRemovesItsCouplings() {
    ScriptedBehaviour source = new ScriptedBehaviour(1, 1);
    ScriptedBehaviour sink = new ScriptedBehaviour();
    root.couple(source.in(root, "source"), "out", sink.in(root, "sink"), "in");
    source.afterInternal =
        () -> source.context.removePort(source.self, sink.self, Direction.INPUT, "in");
    run();

    assertThat(sink.got).containsExactly("1.0 [source]");
  }

  @Test
  void rankOrderSurvivesThousandsOfAdditionsAndRemovals() {
    double[] ticks = new double[3000];
    Arrays.fill(ticks, 1);
    ScriptedBehaviour maker = new ScriptedBehaviour(ticks);
    ScriptedBehaviour sink = new ScriptedBehaviour();
    maker.in(root, "maker");
    sink.in(root, "sink");
    maker.afterInternal =
        () -> {
          int now = (int) maker.context.now();
          Atomic child = new Atomic("c" + now, null, new ScriptedBehaviour(0, 1, 1));
          maker.context.add(maker.self, root, child, null);
          maker.context.couple(maker.self, child, "out", sink.self, "in");
          if (now > 2) {
            maker.context.remove(maker.self, root.child("c" + (now - 2)));
          }
        };
    run();

    assertThat(sink.got).contains("2999.0 [c2997, c2998]", "2999.0 [c2999]");
    assertThat(root.children()).hasSize(4);
  }

  @Test
  void atomicsSharingStateStayOnOneThreadInRankOrderWhenOthersRunSideBySide() {
    List<Long> order = new ArrayList<>();
    Set<Thread> used = ConcurrentHashMap.newKeySet();
    List<Long> atomicsSharingState =
        LongStream.rangeClosed(1, 100).map(i -> 2 * i).boxed().toList();
    for (long id = 1; id <= 200; id++) {
      ScriptedBehaviour model = new ScriptedBehaviour(1);
      model.in(root, "m" + id);
      if (atomicsSharingState.contains(id)) {
        model.afterInternal =
            () -> {
              order.add(model.self.id());
              used.add(Thread.currentThread());
            };
      }
    }
    LogicalKernel kernel = started();
    kernel.useThreads(
        task -> CompletableFuture.runAsync(task, job -> new Thread(job).start()).join(),
        4,
        Set.copyOf(atomicsSharingState));

    kernel.step();

    assertThat(order).isEqualTo(atomicsSharingState);
    assertThat(used).containsExactly(Thread.currentThread());
    assertThat(kernel.next()).isEqualTo(Tag.NEVER);
  }

  private LogicalKernel started() {
    KernelObserver observer =
        new KernelObserver() {
          @Override
          public void warn(String message) {
            warnings.add(message);
          }
        };
    LogicalKernel kernel = new LogicalKernel(root, RunEnvironment.DEFAULT, observer);
    kernel.initialize(0);
    return kernel;
  }

  private void run() {
    LogicalKernel kernel = started();
    while (!kernel.next().isNever()) {
      kernel.step();
    }
  }
}
