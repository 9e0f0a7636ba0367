package devsoa.system;

import static org.assertj.core.api.Assertions.assertThat;

import devsoa.system.harness.CheckoutPaths;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the fixed timeouts and bounds of docs/limits.md to the constants that set them. */
class FixedLimitsTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          A client or server | A connection  ; wsdl.SoapClients ; LONGEST_CONNECT
          An answer |                        ; client.Line ; BEFORE_HEALTH_CHECK HEALTH_TIMEOUT
          An answer from a healthy server    ; client.Line ; READ_TIMEOUT WORK_TIMEOUT
          A dropped connection               ; client.Line ; RETRY_FOR
          Its own orderly end                ; cli.shell.Interruption ; PATIENCE_SECONDS GRACE_SECONDS
          Its servers to form a farm         ; cli.server.LocalFarm ; FORMING
          Traffic on an open connection      ; cli.server.HttpPort ; IDLE_TIMEOUT
          News for                           ; main.soap.Fields ; DEFAULT_WAIT_SECONDS LONGEST_WAIT_SECONDS
          answer to `listServers`            ; main.soap.SoapInquiry ; PATIENCE
          A live peer                        ; simulation.Switchboard ; PATIENCE
          a worker that owes a reply         ; simulation.HostedShare ; LONGEST_SILENCE
          A queued run to start              ; main.runs.Run ; QUEUE_PATIENCE
          A run in a long step               ; main.coordination.Controls ; PATIENCE_SECONDS
          A cancelled run to stop            ; main.runs.Runs ; CANCEL_PATIENCE
          A server that shuts down           ; main.threads.Daemons ; PATIENCE
          A TCP driver                       ; main.drivers.TcpClient ; CONNECT_MILLIS RETRY_MILLIS
          Its last lines to be sent          ; main.drivers.Driver ; FLUSH_SECONDS
          One of those addresses             ; main.cluster.FarmMember ; CONTACTS_STARTING
          That farm to let it in             ; main.cluster.FarmMember ; JOIN_TOO_SLOW
          Its own leaving                    ; main.cluster.Node ; LEAVING
          Elements in a request              ; cli.server.RequestLimits ; MAX_XML_ELEMENTS
          Requests that a server works on    ; cli.server.HttpPort ; MAX_THREADS
          A path in an upload                ; uploads.Intake ; LONGEST_PATH LONGEST_NAME
          One source file                    ; uploads.Intake ; LARGEST_SOURCE
          One source file                    ; uploads.library.Jar ; LARGEST_ENTRY
          What a client reads for one upload ; client.folder.ModelFolder ; MOST_BYTES
          A run file or a recording          ; client.TextFile ; MAX_BYTES
          A recording that a server          ; main.runs.Run ; LARGEST_RECORDING
          Threads for transitions            ; main.soap.Orders ; MOST_THREADS MOST_DRIVERS
          stack, and its classes             ; worker.run.ModelThreads ; STACK_BYTES
          Text printed in one step           ; main.coordination.EventMerger ; MAX_HELD_TEXT
          its unsent lines                   ; main.drivers.Lines ; LONGEST
          its unsent lines                   ; main.drivers.Driver ; BACKLOG
          its unsent lines                   ; main.drivers.TcpListener ; MOST_CONNECTIONS
          Combinations of values             ; main.experiments.Variation ; MOST_SETTINGS
          with no row between them           ; main.experiments.Experiment ; MOST_SPOILED
          Real-time messages that wait       ; simulation.Links ; CAPACITY
          The console in a run               ; main.runs.RunFolder ; CONSOLE_BYTES
          Late, expired and missed events    ; main.runs.Journal ; MOST_LISTED
          Warnings in a report               ; main.runs.Journal ; MOST_LISTED
          Placements in a report             ; main.runs.Performance ; MOST_PLACES
          Components in a structure          ; main.coordination.Coordination ; MAX_DESCRIBED
          Compile errors                     ; uploads.Errors ; MOST_SHOWN
          Warnings of one worker             ; worker.run.Journal ; MAX_WARNINGS
          Warnings of one worker             ; main.drivers.Driver ; MOST_REPORTS
          """)
  void theRowGivesTheConstantsValue(String phrase, String owner, String constants)
      throws Exception {
    List<String> rows =
        Files.readAllLines(CheckoutPaths.root().resolve("docs/limits.md")).stream()
            .filter(line -> line.startsWith("|") && line.contains(phrase))
            .toList();
    for (String name : constants.split(" ")) {
      Field constant = Class.forName("devsoa." + owner).getDeclaredField(name);
      constant.setAccessible(true);

      assertThat(rows)
          .singleElement()
          .asString()
          .containsPattern(
              Pattern.compile(" (" + spellings(name, constant.get(null)) + ")(,? |i)"));
    }
  }

  private static String spellings(String name, Object value) {
    if (value instanceof Duration time) {
      return spellings(time);
    }
    long number = ((Number) value).longValue();
    if (name.endsWith("_SECONDS")) {
      return spellings(Duration.ofSeconds(number));
    } else if (name.endsWith("_MILLIS")) {
      return spellings(Duration.ofMillis(number));
    }
    int power = Math.min(3, Long.numberOfTrailingZeros(number) / 10);
    return power == 0
        ? String.format(Locale.ROOT, "%,d", number)
        : (number >> (10 * power)) + " " + "KMG".charAt(power - 1);
  }

  private static String spellings(Duration time) {
    long millis = time.toMillis();
    return millis
        + " ms"
        + (millis % 1000 == 0 ? "|" + time.toSeconds() + " s" : "")
        + (millis % 60_000 == 0 ? "|" + time.toMinutes() + " min" : "")
        + (millis % 3_600_000 == 0 ? "|" + time.toHours() + " h" : "");
  }
}
