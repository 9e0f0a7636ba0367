package devsoa.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import devsoa.client.results.RunEvent;
import devsoa.client.results.RunState;
import devsoa.client.results.RunStatus;
import devsoa.common.DevsoaException;
import devsoa.wsdl.ServerAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests the client against a scripted server whose connections break. */
class RemoteRunTest {
  /** Held in a field, because a logger that is garbage-collected loses its level. */
  private static final Logger CXF_LOG = Logger.getLogger("org.apache.cxf");

  static {
    CXF_LOG.setLevel(Level.WARNING);
  }

  private static final int LINES = 6;

  private final AtomicInteger reads = new AtomicInteger();
  private final AtomicInteger injections = new AtomicInteger();
  private volatile boolean attaches;
  private volatile boolean chunks;

  /** While true, every request is answered with HTTP 503. */
  private volatile boolean down;

  /** The first line that the server has replaced, as it might after a power failure. */
  private volatile int firstReplaced = LINES;

  private volatile boolean restartable;
  private HttpServer server;
  private FarmClientFactory connector;
  private RemoteRun run;

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::answer);
    server.start();
    connector = new FarmClientFactory(new UserEnvironment(Map.of()), null);
    run = connector.connect("127.0.0.1:" + server.getAddress().getPort(), "token").run("r");
  }

  @AfterEach
  void stop() {
    connector.close();
    server.stop(0);
  }

  /** Of three reads, one gets no answer and one gets part of it. No injection is ever answered. */
  private void answer(HttpExchange exchange) throws IOException {
    String request = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    Matcher cursor = Pattern.compile("cursor>(\\d+)<").matcher(request);
    if (down) {
      exchange.sendResponseHeaders(503, -1);
    } else if (request.contains("inject")) {
      injections.incrementAndGet();
    } else if (cursor.find()) {
      int turn = reads.getAndIncrement() % 3;
      if (turn > 0) {
        sendPage(exchange, Integer.parseInt(cursor.group(1)) / line(0).length(), turn == 1);
      }
    } else {
      String status =
          """
          <getRunResponse xmlns="urn:devsoa:v1"><runId>r</runId><state>finished</state>
          <seconds/><submitted>2026-01-01T00:00:00Z</submitted></getRunResponse>
          """;
      send(exchange, "text/xml", envelope(status), 1);
    }
    exchange.close();
  }

  /** A page is larger than the XML parser's buffer. */
  private static String text(int index) {
    return String.valueOf(index).repeat(10_000);
  }

  private String line(int index) {
    return "{\"kind\":\"console\",\"text\":\"" + text(index < firstReplaced ? index : 9) + "\"}\n";
  }

  /** Each page is cut at another place: in the headers, the envelope or the lines. */
  private void sendPage(HttpExchange exchange, int index, boolean cut) throws IOException {
    double fraction = cut ? Math.pow(4, -index) * 0.9 : 1;
    if (!attaches) {
      String lines = Base64.getEncoder().encodeToString(line(index).getBytes(UTF_8));
      send(exchange, "text/xml", page(index, lines), fraction);
      return;
    }
    String include = "<Include xmlns='http://www.w3.org/2004/08/xop/include' href='cid:lines'/>";
    String parts =
        String.join(
            "\r\n",
            "--part",
            "Content-Type: application/xop+xml; type=\"text/xml\"",
            "",
            page(index, include),
            "--part",
            "Content-ID: <lines>",
            "",
            line(index),
            "--part--");
    send(
        exchange,
        "multipart/related; type=\"application/xop+xml\"; boundary=part",
        parts,
        fraction);
  }

  private String page(int index, String lines) {
    return envelope(
        """
        <readEventsResponse xmlns="urn:devsoa:v1"><jsonLines>%s</jsonLines><cursor>%d</cursor>
        <done>%b</done><restartable>%b</restartable></readEventsResponse>
        """
            .formatted(lines, (index + 1) * line(index).length(), index + 1 == LINES, restartable));
  }

  private static String envelope(String body) {
    return "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>"
        + body
        + "</s:Body></s:Envelope>";
  }

  private void send(HttpExchange exchange, String type, String body, double fraction)
      throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    exchange.getResponseHeaders().add("Content-Type", type);
    exchange.sendResponseHeaders(200, chunks ? 0 : bytes.length);
    exchange.getResponseBody().write(bytes, 0, (int) (bytes.length * fraction));
    exchange.getResponseBody().flush();
    if (fraction < 1) {
      throw new IOException("The server closes the connection of a handler that throws.");
    }
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "true, true"})
  void followingOverBrokenConnectionsLosesAndRepeatsNothing(boolean attaches, boolean chunks) {
    this.attaches = attaches;
    this.chunks = chunks;
    List<RunEvent> received = new ArrayList<>();

    RunStatus end =
        run.follow(
            new RemoteRun.Listener() {
              @Override
              public void events(List<RunEvent> events) {
                received.addAll(events);
              }

              @Override
              public void status(RunStatus status) {}
            });

    assertThat(received)
        .isEqualTo(IntStream.range(0, LINES).mapToObj(i -> new RunEvent.Console(text(i))).toList());
    assertThat(reads).hasValue(3 * LINES);
    assertThat(end.state()).isEqualTo(RunState.FINISHED);
  }

  /**
   * The server goes down after the first page, and {@code onNotice} runs when the client says so.
   */
  private List<RunEvent> followThroughOutage(Runnable onNotice) {
    restartable = true;
    List<RunEvent> received = new ArrayList<>();
    run.follow(
        new RemoteRun.Listener() {
          @Override
          public void events(List<RunEvent> events) {
            if (received.isEmpty()) {
              down = true;
            }
            received.addAll(events);
            if (events.get(0) instanceof RunEvent.Progress) {
              onNotice.run();
            }
          }

          @Override
          public void status(RunStatus status) {}
        });
    return received;
  }

  @Test
  void followingWaitsForARestartSaysSoOnceAndGoesOnFromItsCursor() {
    List<RunEvent> received = followThroughOutage(() -> down = false);

    assertThat(received)
        .filteredOn(RunEvent.Progress.class::isInstance)
        .singleElement()
        .asString()
        .contains("Waiting up to 60s");
    assertThat(received)
        .filteredOn(RunEvent.Console.class::isInstance)
        .isEqualTo(IntStream.range(0, LINES).mapToObj(i -> new RunEvent.Console(text(i))).toList());
  }

  @Test
  void followingFailsIfTheRestartedServerHasOtherEvents() {
    Runnable restartWithOtherEvents =
        () -> {
          firstReplaced = 0;
          down = false;
        };

    assertThatThrownBy(() -> followThroughOutage(restartWithOtherEvents))
        .hasMessageContaining("without all that it had stored");
  }

  @Test
  void anInjectionWhoseAnswerIsLostIsReportedAndNotSentTwice() {
    assertThatThrownBy(() -> run.inject("", "in", "once", null))
        .isInstanceOf(DevsoaException.class)
        .hasMessageContaining("broke off");

    assertThat(injections).hasValue(1);
  }

  @Test
  void theLocalTokenIsOfferedOnlyToThisMachine() {
    assertThat(FarmClientFactory.isThisMachine(ServerAddress.parse("localhost:1"))).isTrue();
    // A literal from the range for documentation: it is compared, and nothing is sent or looked up.
    assertThat(FarmClientFactory.isThisMachine(ServerAddress.parse("192.0.2.77:1"))).isFalse();
  }
}
