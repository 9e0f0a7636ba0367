package devsoa.client.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import devsoa.client.TextCorruption;
import devsoa.common.DevsoaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunFileTest {

  private static final String FULL =
      """
      # A mapping of the robot team.
      root = "Team"
      arg = [3, 0.5, "café"]
      until = 100
      inject = "10:start=go"
      servers = ["lab1:8080", "https://LAB2:8443/"]
      real-time = true
      time-scale = 0.05
      window = "2.5ms"

      [assign]
      "robot1/controller" = 2
      environment = "lab1:8080"

      [activity]
      motor = "real"
      sensor = "simulated"

      [[driver]]
      kind = "tcp"
      address = "127.0.0.1:9000"
      inputs = ["reading"]
      outputs = "command"

      [[driver]]
      kind = "keyboard"
      """;

  @TempDir Path folder;

  private static RunSettings read(String text) {
    return new RunFileReader("run.toml", text).read();
  }

  @Test
  void readsServersPlacementActivitiesAndDrivers() {
    RunSettings settings = read(FULL);

    assertThat(settings.all(Setting.ARGS)).containsExactly("3", "0.5", "café");
    assertThat(settings.get(Setting.UNTIL)).contains(100.0);
    assertThat(settings.get(Setting.WINDOW)).contains(Duration.ofNanos(2_500_000));
    assertThat(settings.all(Setting.INJECTIONS))
        .containsExactly(new InjectionSetting(10, "start", "go"));
    assertThat(settings.all(Setting.SERVERS)).containsExactly("lab1:8080", "https://lab2:8443");
    assertThat(settings.all(Setting.ASSIGNMENTS))
        .containsExactly(
            new ServerAssignment("robot1/controller", "2"),
            new ServerAssignment("environment", "lab1:8080"));
    assertThat(settings.all(Setting.ACTIVITIES))
        .containsExactly(
            new ActivityModeSetting("motor", true), new ActivityModeSetting("sensor", false));
    assertThat(settings.all(Setting.DRIVERS))
        .containsExactly(
            IoDriverSetting.parse("tcp:127.0.0.1:9000,in=reading,out=command"),
            IoDriverSetting.parse("keyboard"));
  }

  @Test
  void whatIsWrittenIsReadBack() {
    Path file = folder.resolve("run.toml");
    RunFile.write(read(FULL).with(Setting.TRACE, true), file);

    assertThat(RunFile.read(file)).isEqualTo(read(FULL));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false"
  })
  void readsWhatWindowsEditorsSave(String charset, boolean mark) throws IOException {
    String text = (mark ? "\uFEFF" : "") + FULL.replace("\n", "\r\n");
    Path file = Files.write(folder.resolve("run.toml"), text.getBytes(charset));

    assertThat(RunFile.read(file)).isEqualTo(read(FULL));
  }

  @Test
  void aLegacyCodePageIsNotGuessedAt() throws IOException {
    Path file = Files.write(folder.resolve("run.toml"), FULL.getBytes("windows-1252"));

    assertThatThrownBy(() -> RunFile.read(file))
        .hasMessageContainingAll("run.toml:3:", "Save the file as UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          until = 5~time_scale = 2                  | 2 | Write it as time-scale
          ~~colour = "red"                          | 3 | There are root, arg
          [activities]~a = "real"                   | 1 | Write it as activity
          until = 5~until = 6                       | 2 | not TOML
          ~window = 10                              | 2 | '10' is not a length of time
          time-scale = 0                            | 1 | above 0
          until = "1,5"                             | 1 | '1,5' is not a number
          until = [1, 2]                            | 1 | plain value
          inject = [~  "1:a=b",~  "nonsense",~]     | 3 | TIME:PORT=VALUE
          nodes = 2~servers = ["a:1"]               | 2 | not both
          assign = "a=1"                            | 1 | [assign]
          [assign]~a.b = 2                          | 2 | in quotes
          [assign]~a = 1~real-time = true           | 3 | move it above [assign]
          [assign]~a = 1~until = 100                | 3 | move it above [assign]
          [activity]~motor = "true"                 | 2 | one of real, simulated
          ~[[driver]]~kind = "tcp"                  | 2 | needs an address
          [[driver]]~kind = "screen"~until = 5      | 3 | Move it above
          """)
  void anErrorNamesItsLine(String text, int line, String phrase) {
    assertThatThrownBy(() -> read(text.replace('~', '\n')))
        .isInstanceOf(DevsoaException.class)
        .hasMessageStartingWith("run.toml:" + line + ": ")
        .hasMessageContaining(phrase);
  }

  @Test
  void flagsOverrideAssignmentsOneByOne() {
    RunSettings flags =
        RunSettings.NONE
            .with(Setting.NODES, 3)
            .with(Setting.UNTIL, 7.0)
            .with(Setting.ASSIGNMENTS, List.of(new ServerAssignment("environment", "3")));

    RunSettings merged = read(FULL).overriddenBy(flags);

    assertThat(merged.get(Setting.UNTIL)).contains(7.0);
    assertThat(merged.get(Setting.ROOT)).contains("Team");
    assertThat(merged.has(Setting.SERVERS)).isFalse();
    assertThat(merged.all(Setting.ASSIGNMENTS))
        .containsExactly(
            new ServerAssignment("robot1/controller", "2"),
            new ServerAssignment("environment", "3"));
  }

  @Provide
  Arbitrary<String> awkwardText() {
    return Arbitraries.strings()
        .withChars("ab \"'\\\n\t#=[].é한\u0001\u007f")
        .ofMinLength(1)
        .ofMaxLength(12);
  }

  @Property(seed = "1", tries = 200)
  void anyNameOrArgumentSurvivesWriting(@ForAll("awkwardText") String text) {
    RunSettings settings =
        RunSettings.NONE
            .with(Setting.ARGS, List.of(text, ""))
            .with(Setting.INJECTIONS, List.of(new InjectionSetting(1e-7, "in", text)))
            .with(Setting.ASSIGNMENTS, List.of(new ServerAssignment(text, "2")))
            .with(Setting.ACTIVITIES, List.of(new ActivityModeSetting(text, true)));

    assertThat(read(RunFile.text(settings))).isEqualTo(settings);
  }

  @Property(seed = "2", tries = 500)
  void aDamagedFileIsReadOrRefusedByLine(@ForAll Random random) {
    String damaged = TextCorruption.to(FULL, random);

    Throwable thrown = catchThrowable(() -> read(damaged));

    if (thrown != null) {
      assertThat(thrown)
          .isInstanceOf(DevsoaException.class)
          .hasMessageMatching("(?s)run\\.toml:\\d+: .+");
    }
  }
}
