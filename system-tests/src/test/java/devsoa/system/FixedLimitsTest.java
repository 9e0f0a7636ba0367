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

/**
 * Holds the fixed timeouts and bounds of docs/reference/limits.md to the constants that set them.
 */
class FixedLimitsTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          A client or server | A connection  ; wsdl.SoapClients ; LONGEST_CONNECT
          An answer |                        ; client.MainServiceConnection ; HEALTH_CHECK_INTERVAL HEALTH_TIMEOUT
          An answer from a healthy server    ; client.MainServiceConnection ; QUERY_TIMEOUT CALL_TIMEOUT
          A dropped connection               ; client.MainServiceConnection ; RETRY_WINDOW
          Its own orderly end                ; cli.terminal.ShutdownSignal ; STOP_TIMEOUT_SECONDS GRACE_SECONDS
          Its servers to form a farm         ; server.LocalFarm ; FORM_TIMEOUT
          Traffic on an open connection      ; server.http.HttpPort ; IDLE_TIMEOUT
          News for                           ; main.soap.RequestFields ; DEFAULT_WAIT_SECONDS MAX_WAIT_SECONDS
          answer to `listServers`            ; main.soap.SoapServerProbe ; TIMEOUT
          A live peer                        ; simulation.links.PeerClientFactory ; LONG_CALL_TIMEOUT
          a worker that owes a reply         ; simulation.partitions.HostedPartition ; LONGEST_SILENCE
          A queued run to start              ; main.runs.SubmittedRun ; DEQUEUE_TIMEOUT
          A run that ends while it is        ; main.runs.SubmittedRun ; FINAL_SAVE_TIMEOUT
          A run in a long step               ; main.coordination.ControlRequests ; RESULT_TIMEOUT_SECONDS
          Its runs to take a snapshot        ; main.runs.RunSuspender ; SNAPSHOT_TIMEOUT
          The other servers of the runs      ; main.restart.PeerAwaiter ; TIMEOUT
          Crashes of a run's coordinator     ; main.restart.RestoredRun ; MAX_CRASHES MAX_CRASHES_WITHOUT_PROGRESS
          A restarting coordinator           ; client.UserEnvironment ; DEFAULT_RESTART_WAIT
          A cancelled run to stop            ; main.runs.RunRegistry ; CANCEL_TIMEOUT
          check for removed users            ; server.access.RemovedUserWatcher ; CHECK_INTERVAL
          Its runs to stop                   ; main.threads.ThreadPools ; SHUTDOWN_TIMEOUT
          A TCP driver                       ; main.drivers.TcpClientTransport ; CONNECT_MILLIS RETRY_MILLIS
          Its last lines to be sent          ; main.drivers.OutgoingLineQueue ; FLUSH_TIME
          A driver to close                  ; main.drivers.LineProtocolDriver ; CLOSE_TIME
          One of those addresses             ; experiments.cluster.ClusterMembership ; NO_CONTACT_WARNING_DELAY
          That farm to let it in             ; experiments.cluster.ClusterMembership ; JOIN_WARNING_DELAY
          answer over SOAP                   ; experiments.SoapTrialExchange ; TIMEOUT
          Repeats of a warning               ; cli.logging.WarningThrottle ; INTERVAL
          that the log throttles             ; cli.logging.WarningThrottle ; MAX_SERIES
          Its own leaving                    ; experiments.cluster.ClusterNode ; LEAVE_TIMEOUT
          Elements in a request              ; server.http.RequestLimits ; MAX_XML_ELEMENTS
          Requests that a server works on    ; server.http.HttpPort ; MAX_THREADS
          A path in an upload                ; uploads.store.UploadValidator ; MAX_PATH_LENGTH MAX_NAME_LENGTH
          One source file                    ; uploads.store.UploadValidator ; MAX_SOURCE_BYTES
          One source file                    ; uploads.library.JarLibrary ; MAX_ENTRY_BYTES
          What a client reads for one upload ; client.folder.ModelFolder ; MAX_UPLOAD_BYTES
          A run file or a recording          ; common.TextFileReader ; MAX_BYTES
          A recording that a server          ; main.runs.SubmittedRun ; MAX_RECORDING_BYTES
          A checkpoint's recipe              ; main.checkpoints.CheckpointReader ; MAX_TEXT_BYTES
          Checkpoints that one user is       ; main.checkpoints.CheckpointStore ; MAX_FILES_PER_USER
          The next use of a checkpoint       ; main.checkpoints.CheckpointStore ; IDLE_TIME
          One piece of a checkpoint          ; client.CheckpointTransfer ; UPLOAD_PIECE_BYTES
          Threads for transitions            ; main.soap.RunRequestParser ; MAX_THREADS MAX_DRIVERS
          stack, and its classes             ; worker.run.partition.ModelThreadFactory ; STACK_BYTES
          Sent values that a server          ; worker.sentvalues.SentValueMonitor ; MAX_VALUES INITIAL_BUDGET
          Text printed in one step           ; main.coordination.EventMerger ; MAX_HELD_TEXT
          its unsent lines                   ; main.drivers.LineCodec ; MAX_LINE_BYTES
          its unsent lines                   ; main.drivers.OutgoingLineQueue ; MAX_LINES
          its unsent lines                   ; main.drivers.OutgoingLineQueue ; MAX_CHARS
          its unsent lines                   ; main.drivers.TcpListenerTransport ; MAX_CONNECTIONS
          Combinations of values             ; experiments.VariedParameter ; MAX_SETTINGS
          with no row between them           ; experiments.ExperimentExecution ; MAX_OWN_FAILURES
          Real-time messages that wait       ; protocol.Credit ; WINDOW_BYTES
          Values of a driver or activity     ; engine.realtime.ExternalInputRegistry ; MAX_PENDING
          Injected values that wait          ; main.coordination.InputBacklog ; MAX_VALUES MAX_CHARACTERS
          The console in a run               ; main.runs.RunFolder ; CONSOLE_BYTES
          Late, expired and missed events    ; main.runs.RunOutputWriter ; MOST_LISTED
          Warnings in a report               ; main.runs.RunOutputWriter ; MOST_LISTED
          Placements in a report             ; main.runs.RunExecution ; MAX_REPORTED_PLACEMENTS
          Components in a structure          ; main.coordination.RunAttempt ; MAX_DESCRIBED
          Missing packages                   ; uploads.compiler.MissingLibraryDiagnosis ; MAX_LISTED_PACKAGES
          A list of names or cases           ; engine.AbbreviatedList ; MAX_LENGTH
          A warning in the terminal          ; client.output.WarningShortener ; MAX_LENGTH
          Compile errors                     ; uploads.compiler.CompileErrorReporter ; MAX_ERRORS
          Warnings of one worker             ; worker.run.partition.EventBuffer ; MAX_WARNINGS
          Warnings of one worker             ; main.drivers.LineProtocolDriver ; MAX_WARNINGS
          """)
  void theRowGivesTheConstantsValue(String phrase, String owner, String constants)
      throws Exception {
    List<String> rows =
        Files.readAllLines(CheckoutPaths.root().resolve("docs/reference/limits.md")).stream()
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
