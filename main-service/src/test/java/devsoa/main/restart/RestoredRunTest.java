package devsoa.main.restart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.main.history.Position;
import devsoa.main.history.Recovery;
import devsoa.main.requests.RunSpec;
import devsoa.protocol.Injection;
import devsoa.protocol.Recording;
import devsoa.protocol.RunOptions;
import devsoa.protocol.Value;
import devsoa.wsdl.ServerAddress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a run's journal gives back after a restart. */
class RestoredRunTest {
  private static final List<ServerAddress> SERVERS =
      Stream.of("a:1", "b:1", "https://c:1").map(ServerAddress::parse).toList();

  @TempDir Path folder;
  private final RunOptions.Builder options = new RunOptions.Builder();

  private RunSpec spec() {
    return new RunSpec(
        "ann", "m", "Root", List.of("\u00e9\n"), SERVERS, options.build(), List.of("note"));
  }

  private RestoredRun restore(ServerAddress self) throws IOException {
    return RestoredRun.read(folder, folder.resolve("events"), folder.resolve("console"), self);
  }

  @Test
  void theRequestComesBackWhole() throws IOException {
    options.seed = Long.MIN_VALUE;
    options.freshSeed = true;
    options.threads = 3;
    options.watch = true;
    options.placement = RunOptions.PlacementStrategy.CLUSTERED;
    options.assignments = Map.of("x/y", 2);
    options.realActivities = Map.of("job", true);
    options.injections = List.of(new Injection(Optional.of(0.1), "x", "in", Value.named("v")));
    options.replay = Optional.of(new Recording(List.of(new Recording.Bypassed("r")), 7));
    options.until = 5;
    RunJournal.create(folder, spec());

    assertThat(restore(SERVERS.get(0)).spec())
        .usingRecursiveComparison()
        .ignoringFields("resumption")
        .isEqualTo(spec());
  }

  @Test
  void aRunGoesOnWithTheServersThatItLastHadAndKeepsItsEntries() throws IOException {
    options.assignments = Map.of("onA", 0, "onB", 1, "onC", 2);
    RunJournal journal = RunJournal.create(folder, spec());
    List<String> left = List.of("a:1", SERVERS.get(2).toString());
    Recovery recovery = new Recovery(List.of("b:1"), 9, 4.5, 0, 1, left);
    List<JournalEntry> entries =
        List.of(new JournalEntry.Drew(), new JournalEntry.CalledUnrepeatable("clock"));
    journal.recordOutput(journal.sizes(), null, entries);
    journal.recordServers(left);
    journal.recordRecovery(recovery);
    ServerAddress newAddress = ServerAddress.parse("a:2");

    RestoredRun restored = restore(newAddress);

    assertThat(restored.spec().servers()).containsExactly(newAddress, SERVERS.get(2));
    assertThat(restored.spec().options().assignments()).isEqualTo(Map.of("onA", 0, "onC", 1));
    assertThat(restored.journal().earlierEntries())
        .containsExactly(entries.get(0), entries.get(1), new JournalEntry.Recovered(recovery));
  }

  @ParameterizedTest
  @CsvSource({"false, 5", "true, 20"})
  void aRunDuringWhichTheServerKeepsCrashingFails(boolean progresses, int crashes)
      throws IOException {
    RunJournal journal = RunJournal.create(folder, spec());
    for (int crash = 1; crash < crashes; crash++) {
      journal.recordExecuting();
      if (progresses) {
        journal.recordPosition(new Position(crash, 0, crash));
      }
      journal = restore(SERVERS.get(0)).journal();
    }
    journal.recordExecuting();

    assertThatThrownBy(() -> restore(SERVERS.get(0)))
        .hasMessageContaining("crashed " + crashes + " times");
  }

  @Test
  void orderlyStopsAndCrashesWhileQueuedAreNotCounted() throws IOException {
    RunJournal journal = RunJournal.create(folder, spec());
    for (int restart = 0; restart < 25; restart++) {
      journal.recordExecuting();
      journal.suspend();
      restore(SERVERS.get(0));
      journal = restore(SERVERS.get(0)).journal();
    }

    assertThat(journal.isActive()).isTrue();
  }
}
