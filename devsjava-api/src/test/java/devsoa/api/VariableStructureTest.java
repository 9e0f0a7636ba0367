package devsoa.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import GenCol.entity;
import devsoa.engine.Atomic;
import devsoa.engine.ModelFailure;
import devsoa.engine.Settings;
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
  private final Actor boss = new Actor("boss");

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
    Run.of(Run.coupled("root", Run.coupled("team", boss)));
    assertThat(boss.heard).containsExactly("2.0 in echo:job");
  }

  @Test
  void aCoupledModelCanBeAddedAndCoupledThroughTheParent() {
    Actor outsider = new Actor("outsider");
    boss.does(
        1,
        self -> {
          Actor inner = new Actor("inner").says(3, "job");
          digraph bank = Run.coupled("bank", inner);
          bank.addCoupling(inner, "out", bank, "out");
          self.addModel(bank);
          self.addCoupling("bank", "out", "team", "out");
        });
    digraph team = Run.coupled("team", boss);
    digraph root = Run.coupled("root", team, outsider);
    root.addCoupling(team, "out", outsider, "in");
    Run.of(root);
    assertThat(outsider.heard).containsExactly("3.0 in job");
  }

  @Test
  void aRemovedModelMakesItsDueTransitionAndLosesItsCouplings() {
    Actor worker = new Actor("worker").says(1, "last").says(2, "never");
    boss.does(1, self -> self.removeModel("worker"));
    digraph root = Run.coupled("root", boss, worker);
    root.addCoupling(worker, "out", boss, "in");
    Run.of(root);
    assertThat(boss.heard).containsExactly("1.0 in last");
    assertThat(root.getComponents()).containsExactly(boss);
  }

  @Test
  void removingACouplingOrAPortStopsTheFlow() {
    Actor one = new Actor("one");
    Actor two = new Actor("two");
    boss.says(1, "a")
        .does(2, self -> self.removeCoupling("boss", "out", "one", "in"))
        .says(3, "b")
        .does(4, self -> self.removeInport("two", "in"))
        .says(5, "c");
    digraph root = Run.coupled("root", boss, one, two);
    root.addCoupling(boss, "out", one, "in");
    root.addCoupling(boss, "out", two, "in");
    Run.of(root);
    assertThat(one.heard).containsExactly("1.0 in a");
    assertThat(two.heard).containsExactly("1.0 in a", "3.0 in b");
  }

  @Test
  void aDelayedCouplingIsRemovedAndAddedLikeAnyOtherAndWhatItHoldsStillArrives() {
    Actor peer = new Actor("peer");
    Consumer<Actor> remove = self -> self.removeCoupling("boss", "out", "peer", "in");
    Consumer<Actor> add = self -> self.addCouplingWithDelay("boss", "out", "peer", "in", 0.5);
    boss.says(1, "held").does(2, remove).says(3, "cut");
    boss.does(4, add).says(5, "added").does(6, remove).says(7, "cut");
    boss.does(8, add).says(9, "again");
    digraph root = Run.coupled("root", boss, peer);
    root.addCouplingWithDelay(boss, "out", peer, "in", 2);
    Run run = Run.of(root);
    assertThat(peer.heard).containsExactly("3.0 in held", "5.5 in added", "9.5 in again");
    assertThat(run.root.atomics()).filteredOn(Atomic::isRelay).hasSize(2);
    assertThat(run.warnings).isEmpty();
  }

  @Test
  void aTakenNameIsRefusedAndAMissingOneTolerated() {
    boss.does(1, self -> self.addModel(new Echo("boss"))).does(2, self -> self.removeModel("gone"));
    Run run = Run.of(Run.coupled("root", boss));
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
    digraph root = Run.coupled("root", Run.coupled("team", boss), new Actor("cousin"));
    assertThatThrownBy(() -> Run.of(root))
        .isInstanceOf(ModelFailure.class)
        .hasMessageContainingAll("root/team/boss", operation + " names " + target, rule);
  }

  @Test
  void aModelThatRunsElsewhereCannotBeAddedAgain() {
    Actor cousin = new Actor("cousin");
    boss.does(1, self -> self.addModel(cousin));
    assertThatThrownBy(() -> Run.of(Run.coupled("root", Run.coupled("team", boss), cousin)))
        .hasMessageContaining("root/cousin, which is part of the model already");
  }

  @Test
  void aNewModelGoesToTheServerThatItsMakerNames() {
    Echo echo = new Echo("echo");
    boss.does(1, self -> self.addModel(echo, "b:2"));
    Run.of(
        Run.coupled("root", boss),
        new Settings(Settings.Mode.LOGICAL, 0, 1, false, Map.of(), List.of("a:1", "b:2")));
    assertThat(((Atomic) Models.componentOf(echo)).server()).isEqualTo(1);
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
    digraph first = Run.coupled("server", inner);
    first.addCoupling(first, "in", inner, "in");
    first.addCoupling(inner, "out", first, "out");
    digraph root = Run.coupled("root", boss, first, spec);
    root.addCoupling(boss, "out", first, "in");
    root.addCoupling(first, "out", boss, "in");
    root.addCoupling(boss, "next", spec, "next");
    root.addCoupling(spec, "done", boss, "done");
    Run.of(root);
    assertThat(boss.heard)
        .containsExactly(
            "1.0 in first:job0", "11.0 in server:job1", "21.0 in third:job2", "25.0 done third");
  }
}
