package devsoa.system;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.cli.Devsoa;
import devsoa.cli.flags.LimitFlags;
import devsoa.cli.terminal.CommandContext;
import devsoa.cli.terminal.ShutdownSignal;
import devsoa.cli.terminal.Terminal;
import devsoa.client.UserEnvironment;
import devsoa.client.settings.RunFile;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.system.harness.CheckoutPaths;
import devsoa.system.harness.CommandRunner;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Holds the manual's pages on the command line to the code. */
class ManualTest {

  private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--[a-z][a-z-]*");

  private final CommandLine devsoa =
      Devsoa.commandLine(
          new CommandContext(
              new Terminal(
                  InputStream.nullInputStream(),
                  OutputStream.nullOutputStream(),
                  OutputStream.nullOutputStream(),
                  false,
                  false),
              new UserEnvironment(Map.of()),
              new ShutdownSignal()),
          "");

  private static String page(String name) throws IOException {
    return Files.readString(CheckoutPaths.root().resolve("docs").resolve(name));
  }

  private static String section(String command) throws IOException {
    String manual = page("reference/command-line.md");
    String heading = "\n## devsoa " + command + "\n";
    assertThat(manual).contains(heading);
    int start = manual.indexOf(heading);
    return manual.substring(start, manual.indexOf("\n## ", start + 1));
  }

  private static Set<String> flagsIn(String text) {
    return FLAG.matcher(text).results().map(found -> found.group()).collect(Collectors.toSet());
  }

  private static Stream<String> flagsOf(CommandLine command) {
    return Stream.concat(
        command.getCommandSpec().options().stream().map(OptionSpec::longestName),
        command.getSubcommands().values().stream().flatMap(ManualTest::flagsOf));
  }

  private static List<OptionSpec> limitFlags() {
    CommandSpec command = CommandSpec.create();
    new LimitFlags().addTo(command, 0);
    return command.options();
  }

  @Test
  void everyCommandAndOptionIsInItsSection() throws IOException {
    for (CommandLine command : devsoa.getSubcommands().values()) {
      String name = command.getCommandName();
      String section = section(name);
      Set<String> documented =
          new HashSet<>(flagsIn(name.equals("experiment") ? section + section("run") : section));
      documented.add("--help");
      limitFlags().forEach(flag -> documented.add(flag.longestName()));

      assertThat(flagsOf(command).toList()).as(name).isSubsetOf(documented);
      command
          .getSubcommands()
          .keySet()
          .forEach(sub -> assertThat(section).contains("`" + name + " " + sub));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reference/command-line.md",
        "guide/farm.md",
        "reference/limits.md",
        "reference/security.md"
      })
  void noPageNamesAFlagThatDoesNotExist(String name) throws IOException {
    assertThat(flagsIn(page(name)))
        .isSubsetOf(Stream.concat(flagsOf(devsoa), Stream.of("--no-real-time")).toList());
  }

  @Test
  void theLimitsPageGivesEachFlagItsDefault() throws IOException {
    for (OptionSpec flag : limitFlags()) {
      String standard = flag.description()[0].replaceFirst(".* Default: (.*)\\.", "$1");

      assertThat(page("reference/limits.md"))
          .contains("| `" + flag.longestName() + "` | " + standard + " |");
    }
  }

  @Test
  void theRunFileOfTheManualIsValid(@TempDir Path folder) throws IOException {
    String toml = section("run").replaceFirst("(?s).*```toml\n(.*?)```.*", "$1");

    RunSettings settings = RunFile.read(new CommandRunner(folder).write("run.toml", toml));

    assertThat(settings.all(Setting.DRIVERS)).hasSize(1);
    assertThat(settings.all(Setting.ASSIGNMENTS)).hasSize(2);
  }
}
