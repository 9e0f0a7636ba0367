package devsoa.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExperimentDesignTest {
  private static VariedParameter vary(String name, String... values) {
    return VariedParameter.of(name, List.of(values));
  }

  @Test
  void rangesAreExpandedInDecimal() {
    assertThat(vary("x", "0.1..0.3:0.1", "3..1", "100..200:100", "a..b").values())
        .containsExactly("0.1", "0.2", "0.3", "3", "2", "1", "100", "200", "a..b");
  }

  @Test
  void aRangeThatNeverEndsOrRepeatsAValueIsRefused() {
    assertThatThrownBy(() -> vary("x", "1..5:0")).hasMessageContaining("never gets there");
    assertThatThrownBy(() -> vary("x", "1..5:-1")).hasMessageContaining("never gets there");
    assertThatThrownBy(() -> vary("x", "1..1e30")).hasMessageContaining("more than 10000");
    assertThatThrownBy(() -> vary("x", "1..3", "2")).hasMessageContaining("2 twice");
    assertThatThrownBy(() -> vary("seed", "1")).hasMessageContaining("cannot be varied");
  }

  @Test
  void trialsAreOrderedBySettingThenReplicationAndPlaceholdersAreSubstitutedOnce() {
    ExperimentDesign design =
        new ExperimentDesign(
            List.of("{a}/{b}"), List.of(vary("a", "1", "{b}"), vary("b", "$x", "y")), 2, 1);
    assertThat(
            IntStream.rangeClosed(1, design.trialCount())
                .mapToObj(trial -> design.argsOf(trial).get(0) + "#" + design.replicationOf(trial)))
        .containsExactly(
            "1/$x#1", "1/$x#2", "1/y#1", "1/y#2", "{b}/$x#1", "{b}/$x#2", "{b}/y#1", "{b}/y#2");
  }

  @Test
  void aSeedDependsOnlyOnTheExperimentsSeedAndTheReplication() {
    ExperimentDesign plain = new ExperimentDesign(List.of("{seed}"), List.of(), 3, 42);
    ExperimentDesign varied =
        new ExperimentDesign(List.of("{seed}", "{a}"), List.of(vary("a", "1..4")), 10, 42);

    assertThat(varied.seedOf(32)).isEqualTo(plain.seedOf(2));
    assertThat(plain.argsOf(2)).containsExactly(Long.toString(plain.seedOf(2)));
    assertThat(new ExperimentDesign(List.of(), List.of(), 3, 43).seedOf(2))
        .isNotIn(plain.seedOf(1), plain.seedOf(2), plain.seedOf(3));
  }

  @Test
  void seedsAreDistinctAndFitAnInt() {
    ExperimentDesign design = new ExperimentDesign(List.of(), List.of(), 300_000, -7);
    assertThat(
            IntStream.rangeClosed(1, design.trialCount())
                .mapToLong(design::seedOf)
                .filter(seed -> seed >= 0 && seed <= Integer.MAX_VALUE)
                .distinct()
                .count())
        .isEqualTo(design.trialCount());
  }

  @Test
  void placeholdersMustMatchTheParametersAndTrialsMustFitTheLimit() {
    List<VariedParameter> load = List.of(vary("load", "1..3"));
    assertThatThrownBy(() -> new ExperimentDesign(List.of("{laod}"), load, 1, 1).check(9))
        .hasMessageContaining("add --arg '{load}'");
    assertThatThrownBy(() -> new ExperimentDesign(List.of("{n}"), List.of(), 1, 1).check(9))
        .hasMessageContaining("add --vary n=");
    assertThatThrownBy(
            () -> new ExperimentDesign(List.of("{load}"), load, Integer.MAX_VALUE, 1).check(9))
        .hasMessageContaining("6442450941 runs");
  }
}
