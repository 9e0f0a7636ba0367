package devsoa.swing.state;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.client.results.CompilationInfo.Parameter;
import devsoa.client.results.CompilationInfo.Root;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.ServerAssignment;
import devsoa.client.settings.Setting;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RunSetupTest {
  private static final List<String> SERVERS = List.of("a:1", "b:2");
  private static final Root PLAIN = new Root("p.Plain", List.of(List.of()));
  private static final Root SIZED =
      new Root(
          "p.Sized",
          List.of(List.of(new Parameter("name", "String"), new Parameter("size", "int"))));

  private final RunSetup setup = new RunSetup(() -> {});

  @Test
  void theLikeliestRootIsChosenAndItsNumbersAreAskedFor() {
    setup.setRoots(List.of(SIZED, PLAIN));
    assertThat(setup.root()).contains(SIZED);
    assertThat(setup.missingArguments()).isEqualTo("Fill in size.");
    setup.setArgument(1, "3");
    assertThat(setup.missingArguments()).isEmpty();
    assertThat(setup.forRun(SERVERS).all(Setting.ARGS)).containsExactly("", "3");
  }

  @Test
  void compilingAgainKeepsTheChoiceUnlessItsClassIsGone() {
    setup.setRoots(List.of(PLAIN, SIZED));
    setup.chooseRoot(SIZED);
    setup.setArgument(1, "3");
    setup.setRoots(List.of(PLAIN, SIZED));
    assertThat(setup.args()).containsExactly("", "3");
    setup.setRoots(List.of(PLAIN));
    assertThat(setup.root()).contains(PLAIN);
    assertThat(setup.args()).isEmpty();
  }

  @Test
  void aRunFileMayNameARootSimplyOrOneThatIsNotListed() {
    setup.load(RunSettings.NONE.with(Setting.ROOT, "Plain"), SERVERS);
    setup.setRoots(List.of(SIZED, PLAIN));
    assertThat(setup.root()).contains(PLAIN);
    setup.load(RunSettings.NONE.with(Setting.ROOT, "Inner"), SERVERS);
    setup.setRoots(List.of(SIZED, PLAIN));
    assertThat(setup.forRun(SERVERS).get(Setting.ROOT)).contains("Inner");
  }

  @Test
  void anAssignmentFollowsItsServerWhenTheCoordinatorChanges() {
    setup.load(
        RunSettings.NONE.withText(Setting.ASSIGNMENTS, List.of("x=2", "y=http://A:1")), SERVERS);
    assertThat(setup.forRun(List.of("b:2", "a:1")).all(Setting.ASSIGNMENTS))
        .containsExactly(new ServerAssignment("x", "1"), new ServerAssignment("y", "2"));
  }

  @Test
  void anAssignmentToADisabledServerIsLeftOutAndReported() {
    setup.assign(List.of("x"), "c:3");
    assertThat(setup.forRun(SERVERS).all(Setting.ASSIGNMENTS)).isEmpty();
    assertThat(setup.unusableAssignment(SERVERS)).contains("x", "c:3", "not ticked");
  }

  @Test
  void assigningACoupledModelMovesItWhole() {
    setup.assign(List.of("ef/genr", "ef2"), "a:1");
    setup.assign(List.of("ef"), "b:2");
    assertThat(setup.assignments()).isEqualTo(Map.of("ef2", "a:1", "ef", "b:2"));
  }

  @Test
  void fieldsOfTheOtherTimeModeNeitherReachTheRunNorBlockIt() {
    setup.setFromText(Setting.ITERATIONS, "Iterations", "10");
    setup.setFromText(Setting.TIME_SCALE, "Time scale", "0.5");
    setup.setFromText(Setting.WINDOW, "Window", "10");
    assertThat(setup.inputError()).isEmpty();
    assertThat(setup.forRun(SERVERS).has(Setting.TIME_SCALE)).isFalse();
    setup.set(Setting.REAL_TIME, true);
    assertThat(setup.inputError()).startsWith("Window: '10' is not a length of time");
    assertThat(setup.forRun(SERVERS).has(Setting.ITERATIONS)).isFalse();
    assertThat(setup.forRun(SERVERS).get(Setting.TIME_SCALE)).contains(0.5);
  }

  @Test
  void settingsWithoutAControlAreKeptUntilTheyAreDropped() {
    setup.load(RunSettings.NONE.with(Setting.THREADS, 4).with(Setting.UNTIL, 9.0), SERVERS);
    assertThat(setup.hasOtherSettings()).isTrue();
    assertThat(setup.forRun(SERVERS).get(Setting.THREADS)).contains(4);
    setup.dropOtherSettings();
    assertThat(setup.hasOtherSettings()).isFalse();
    assertThat(setup.forRun(SERVERS).get(Setting.UNTIL)).contains(9.0);
  }
}
