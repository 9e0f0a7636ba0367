package devsoa.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import GenCol.entity;
import devsoa.engine.Atomic;
import devsoa.engine.KernelSettings;
import devsoa.engine.ModelFailure;
import genDevs.modeling.IODevs;
import genDevs.modeling.digraph;
import genDevs.modeling.specEntity;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariableStructureTest {
  private final ScriptedAtomic boss = new ScriptedAtomic("boss");

  @Test
  void anAddedModelStartsAtOnceAndCanBeCoupledEvenBeforeItIsAdded() {
    boss.does(
            1,
            self -> {
              self.addCoupling("boss", "out", "echo", "in");
              self.addModel(new Echo("echo"));
              self.addCoupling("echo", "out", "boss", "in");
              assertThat(((digraph) self.getParent()).withName("echo")).isInstanceOf(Echo.class);
            })
        .says(1, "job");
    TracedRun.of(TracedRun.coupled("root", TracedRun.coupled("team", boss)));
    assertThat(boss.heard).containsExactly("2.0 in echo:job");
  }

  @Test
  void aCoupledModelCanBeAddedAndCoupledThroughTheParent() {
    ScriptedAtomic outsider = new ScriptedAtomic("outsider");
    boss.does(
        1,
        self -> {
          ScriptedAtomic inner = new ScriptedAtomic("inner").says(3, "job");
          digraph bank = TracedRun.coupled("bank", inner);
          bank.addCoupling(inner, "out", bank, "out");
          self.addModel(bank);
          self.addCoupling("bank", "out", "team", "out");
        });
    digraph team = TracedRun.coupled("team", boss);
    digraph root = TracedRun.coupled("root", team, outsider);
    root.addCoupling(team, "out", outsider, "in");
    TracedRun.of(root);
    assertThat(outsider.heard).containsExactly("3.0 in job");
  }

  @Test
  void aRemovedModelMakesItsDueTransitionAndLosesItsCouplings() {
    ScriptedAtomic worker = new ScriptedAtomic("worker").says(1, "last").says(2, "never");
    boss.does(1, self -> self.removeModel("worker"));
    digraph root = TracedRun.coupled("root", boss, worker);
    root.addCoupling(worker, "out", boss, "in");
    TracedRun.of(root);
    assertThat(boss.heard).containsExactly("1.0 in last");
    assertThat(root.getComponents()).containsExactly(boss);
  }

  @Test
  void removingACouplingOrAPortStopsTheFlow() {
    ScriptedAtomic one = new ScriptedAtomic("one");
    ScriptedAtomic two = new ScriptedAtomic("two");
    boss.says(1, "a")
        .does(2, self -> self.removeCoupling("boss", "out", "one", "in"))
        .says(3, "b")
        .does(4, self -> self.removeInport("two", "in"))
        .says(5, "c");
    digraph root = TracedRun.coupled("root", boss, one, two);
    root.addCoupling(boss, "out", one, "in");
    root.addCoupling(boss, "out", two, "in");
    TracedRun.of(root);
    assertThat(one.heard).containsExactly("1.0 in a");
    assertThat(two.heard).containsExactly("1.0 in a", "3.0 in b");
  }

  @Test
  void aDelayedCouplingIsRemovedAndAddedLikeAnyOtherAndWhatItHoldsStillArrives() {
    ScriptedAtomic peer = new ScriptedAtomic("peer");
    Consumer<ScriptedAtomic> remove = self -> self.removeCoupling("boss", "out", "peer", "in");
    Consumer<ScriptedAtomic> add =
        self -> self.addCouplingWithDelay("boss", "out", "peer", "in", 0.5);
    boss.says(1, "held").does(2, remove).says(3, "cut");
    boss.does(4, add).says(5, "added").does(6, remove).says(7, "cut");
    boss.does(8, add).says(9, "again");
    digraph root = TracedRun.coupled("root", boss, peer);
    root.addCouplingWithDelay(boss, "out", peer, "in", 2);
    TracedRun run = TracedRun.of(root);
    assertThat(peer.heard).containsExactly("3.0 in held", "5.5 in added", "9.5 in again");
    assertThat(run.root.atomics()).filteredOn(Atomic::isRelay).hasSize(2);
    assertThat(run.warnings).isEmpty();
  }

  @Test
  void aTakenNameIsRefusedAndAMissingOneTolerated() {
    boss.does(1, self -> self.addModel(new Echo("boss"))).does(2, self -> self.removeModel("gone"));
    TracedRun run = TracedRun.of(TracedRun.coupled("root", boss));
    assertThat(run.paths()).containsExactly("root", "root/boss");
    assertThat(run.warnings).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "removeModel, cousin, remove only itself and its brothers",
    "removeModel, team, remove only itself and its brothers",
    "addCoupling, cousin, 'only couplings among itself, its brothers and its parent'",
    "addCoupling, nobody, 'only couplings among itself, its brothers and its parent'",
    "removeCoupling, root, 'only couplings among itself, its brothers and its parent'",
    "addInport, team, only ports of itself and its brothers",
  })
  void aBreachOfTheOperationBoundaryFailsTheRunAndNamesTheRule(
      String operation, String target, String rule) {
    boss.does(
        1,
        self -> {
          switch (operation) {
            case "removeModel" -> self.removeModel(target);
            case "addCoupling" -> self.addCoupling("boss", "out", target, "in");
            case "removeCoupling" -> self.removeCoupling("boss", "out", target, "in");
            default -> self.addInport(target, "extra");
          }
        });
    digraph root =
        TracedRun.coupled("root", TracedRun.coupled("team", boss), new ScriptedAtomic("cousin"));
    assertThatThrownBy(() -> TracedRun.of(root))
        .isInstanceOf(ModelFailure.class)
        .hasMessageContainingAll("root/team/boss", operation + " names " + target, rule);
  }

  @Test
  void aModelThatRunsElsewhereCannotBeAddedAgain() {
    ScriptedAtomic cousin = new ScriptedAtomic("cousin");
    boss.does(1, self -> self.addModel(cousin));
    assertThatThrownBy(
            () -> TracedRun.of(TracedRun.coupled("root", TracedRun.coupled("team", boss), cousin)))
        .hasMessageContaining("root/cousin, which is part of the model already");
  }

  @Test
  void aNewModelGoesToTheServerThatItsMakerNames() {
    Echo echo = new Echo("echo");
    boss.does(1, self -> self.addModel(echo, "b:2"));
    TracedRun.of(
        TracedRun.coupled("root", boss),
        new KernelSettings(
            KernelSettings.Mode.LOGICAL, 0, 1, false, Map.of(), List.of("a:1", "b:2")));
    assertThat(((Atomic) KernelBridge.componentOf(echo)).server()).isEqualTo(1);
  }

  @Test
  void aConstructorCannotChangeTheStructure() {
    assertThatThrownBy(() -> boss.addModel(new Echo("echo")))
        .hasMessageContaining("call it from initialize or a transition");
  }

  @Test
  void aSpecEntityTriesEachAlternativeWithTheCouplingsOfTheFirst() {
    specEntity spec =
        new specEntity("spec", "server") {
          @Override
          protected IODevs specialization(int number) {
            return number == 1 ? new Echo("server") : number == 2 ? new Echo("third") : null;
          }
        };
    for (int round = 0; round < 3; round++) {
      boss.says(10 * round, "job" + round).says(10 * round + 5, "next", new entity());
    }
    Echo inner = new Echo("first");
    digraph first = TracedRun.coupled("server", inner);
    first.addCoupling(first, "in", inner, "in");
    first.addCoupling(inner, "out", first, "out");
    digraph root = TracedRun.coupled("root", boss, first, spec);
    root.addCoupling(boss, "out", first, "in");
    root.addCoupling(first, "out", boss, "in");
    root.addCoupling(boss, "next", spec, "next");
    root.addCoupling(spec, "done", boss, "done");
    TracedRun.of(root);
    assertThat(boss.heard)
        .containsExactly(
            "1.0 in first:job0", "11.0 in server:job1", "21.0 in third:job2", "25.0 done third");
  }
}
