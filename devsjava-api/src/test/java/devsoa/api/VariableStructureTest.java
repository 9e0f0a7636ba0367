package devsoa.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import GenCol.entity;
import devsoa.engine.Atomic;
import devsoa.engine.ModelFailure;
import devsoa.engine.RunEnvironment;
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
  private final ScriptedAtomic changer = new ScriptedAtomic("changer");

  @Test
  void anAddedModelStartsAtOnceAndCanBeCoupledEvenBeforeItIsAdded() {
    changer
        .runsAt(
            1,
            self -> {
              self.addCoupling("changer", "out", "echo", "in");
              self.addModel(new Echo("echo"));
              self.addCoupling("echo", "out", "changer", "in");
              assertThat(((digraph) self.getParent()).withName("echo")).isInstanceOf(Echo.class);
            })
        .emitsAt(1, "job");
    TracedRun.of(TracedRun.coupled("root", TracedRun.coupled("team", changer)));
    assertThat(changer.received).containsExactly("2.0 in echo:job");
  }

  @Test
  void aCoupledModelCanBeAddedAndCoupledThroughTheParent() {
    ScriptedAtomic outsider = new ScriptedAtomic("outsider");
    changer.runsAt(
        1,
        self -> {
          ScriptedAtomic inner = new ScriptedAtomic("inner").emitsAt(3, "job");
          digraph bank = TracedRun.coupled("bank", inner);
          bank.addCoupling(inner, "out", bank, "out");
          self.addModel(bank);
          self.addCoupling("bank", "out", "team", "out");
        });
    digraph team = TracedRun.coupled("team", changer);
    digraph root = TracedRun.coupled("root", team, outsider);
    root.addCoupling(team, "out", outsider, "in");
    TracedRun.of(root);
    assertThat(outsider.received).containsExactly("3.0 in job");
  }

  @Test
  void aRemovedModelMakesItsDueTransitionAndLosesItsCouplings() {
    ScriptedAtomic worker = new ScriptedAtomic("worker").emitsAt(1, "last").emitsAt(2, "never");
    changer.runsAt(1, self -> self.removeModel("worker"));
    digraph root = TracedRun.coupled("root", changer, worker);
    root.addCoupling(worker, "out", changer, "in");
    TracedRun.of(root);
    assertThat(changer.received).containsExactly("1.0 in last");
    assertThat(root.getComponents()).containsExactly(changer);
  }

  @Test
  void removingACouplingOrAPortStopsTheFlow() {
    ScriptedAtomic one = new ScriptedAtomic("one");
    ScriptedAtomic two = new ScriptedAtomic("two");
    changer
        .emitsAt(1, "a")
        .runsAt(2, self -> self.removeCoupling("changer", "out", "one", "in"))
        .emitsAt(3, "b")
        .runsAt(4, self -> self.removeInport("two", "in"))
        .emitsAt(5, "c");
    digraph root = TracedRun.coupled("root", changer, one, two);
    root.addCoupling(changer, "out", one, "in");
    root.addCoupling(changer, "out", two, "in");
    TracedRun.of(root);
    assertThat(one.received).containsExactly("1.0 in a");
    assertThat(two.received).containsExactly("1.0 in a", "3.0 in b");
  }

  @Test
  void aDelayedCouplingIsRemovedAndAddedLikeAnyOtherAndWhatItHoldsStillArrives() {
    ScriptedAtomic peer = new ScriptedAtomic("peer");
    Consumer<ScriptedAtomic> remove = self -> self.removeCoupling("changer", "out", "peer", "in");
    Consumer<ScriptedAtomic> add =
        self -> self.addCouplingWithDelay("changer", "out", "peer", "in", 0.5);
    changer.emitsAt(1, "held").runsAt(2, remove).emitsAt(3, "cut");
    changer.runsAt(4, add).emitsAt(5, "added").runsAt(6, remove).emitsAt(7, "cut");
    changer.runsAt(8, add).emitsAt(9, "again");
    digraph root = TracedRun.coupled("root", changer, peer);
    root.addCouplingWithDelay(changer, "out", peer, "in", 2);
    TracedRun run = TracedRun.of(root);
    assertThat(peer.received).containsExactly("3.0 in held", "5.5 in added", "9.5 in again");
    assertThat(run.root.atomics()).filteredOn(Atomic::isRelay).hasSize(2);
    assertThat(run.warnings).isEmpty();
  }

  @Test
  void aTakenNameIsRefusedAndAMissingOneTolerated() {
    changer
        .runsAt(1, self -> self.addModel(new Echo("changer")))
        .runsAt(2, self -> self.removeModel("gone"));
    TracedRun run = TracedRun.of(TracedRun.coupled("root", changer));
    assertThat(run.paths()).containsExactly("root", "root/changer");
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
  void aViolationOfTheOperationBoundaryFailsTheRunAndNamesTheRule(
      String operation, String target, String rule) {
    changer.runsAt(
        1,
        self -> {
          switch (operation) {
            case "removeModel" -> self.removeModel(target);
            case "addCoupling" -> self.addCoupling("changer", "out", target, "in");
            case "removeCoupling" -> self.removeCoupling("changer", "out", target, "in");
            default -> self.addInport(target, "extra");
          }
        });
    digraph root =
        TracedRun.coupled("root", TracedRun.coupled("team", changer), new ScriptedAtomic("cousin"));
    assertThatThrownBy(() -> TracedRun.of(root))
        .isInstanceOf(ModelFailure.class)
        .hasMessageContainingAll("root/team/changer", operation + " names " + target, rule);
  }

  @Test
  void aModelThatRunsElsewhereCannotBeAddedAgain() {
    ScriptedAtomic cousin = new ScriptedAtomic("cousin");
    changer.runsAt(1, self -> self.addModel(cousin));
    assertThatThrownBy(
            () ->
                TracedRun.of(TracedRun.coupled("root", TracedRun.coupled("team", changer), cousin)))
        .hasMessageContaining("root/cousin, which is part of the model already");
  }

  @Test
  void aNewModelGoesToTheServerThatItsCreatorNames() {
    Echo echo = new Echo("echo");
    changer.runsAt(1, self -> self.addModel(echo, "b:2"));
    TracedRun.of(
        TracedRun.coupled("root", changer),
        new RunEnvironment(
            RunEnvironment.Mode.LOGICAL, 0, 1, false, Map.of(), List.of("a:1", "b:2")));
    assertThat(((Atomic) KernelBridge.componentOf(echo)).partition()).isEqualTo(1);
  }

  @Test
  void aConstructorCannotChangeTheStructure() {
    assertThatThrownBy(() -> changer.addModel(new Echo("echo")))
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
      changer.emitsAt(10 * round, "job" + round).emitsAt(10 * round + 5, "next", new entity());
    }
    Echo inner = new Echo("first");
    digraph first = TracedRun.coupled("server", inner);
    first.addCoupling(first, "in", inner, "in");
    first.addCoupling(inner, "out", first, "out");
    digraph root = TracedRun.coupled("root", changer, first, spec);
    root.addCoupling(changer, "out", first, "in");
    root.addCoupling(first, "out", changer, "in");
    root.addCoupling(changer, "next", spec, "next");
    root.addCoupling(spec, "done", changer, "done");
    TracedRun.of(root);
    assertThat(changer.received)
        .containsExactly(
            "1.0 in first:job0", "11.0 in server:job1", "21.0 in third:job2", "25.0 done third");
  }
}
