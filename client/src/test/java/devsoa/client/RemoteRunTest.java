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

/** Tests the client against a scripted server whose connections break. */
class RemoteRunTest {
  /** Held in a field, because a logger that is garbage-collected loses its level. */
  private static final Logger CXF_LOG = Logger.getLogger("org.apache.cxf");

  static {
    CXF_LOG.setLevel(Level.WARNING);
  }

  private static final int LINES = 4;

  private final AtomicInteger reads = new AtomicInteger();
  private final AtomicInteger injections = new AtomicInteger();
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

  /** Of three reads, one gets no answer and one gets half. No injection is ever answered. */
  private void answer(HttpExchange exchange) throws IOException {
    String request = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    Matcher cursor = Pattern.compile("cursor>(\\d+)<").matcher(request);
    if (request.contains("inject")) {
      injections.incrementAndGet();
    } else if (cursor.find()) {
      int turn = reads.getAndIncrement() % 3;
      if (turn > 0) {
        send(exchange, page(Integer.parseInt(cursor.group(1))), turn == 1);
      }
    } else {
      send(
          exchange,
          """
          <getRunResponse xmlns="urn:devsoa:v1"><runId>r</runId><state>finished</state>
          <seconds/><submitted>2026-01-01T00:00:00Z</submitted></getRunResponse>
          """,
          false);
    }
    exchange.close();
  }

  /** Later pages are larger than the XML parser's buffer. */
  private static String text(int cursor) {
    return String.valueOf(cursor).repeat(10_000 * cursor);
  }

  private static String page(int cursor) {
    String line = "{\"kind\":\"console\",\"text\":\"" + text(cursor) + "\"}\n";
    return """
        <readEventsResponse xmlns="urn:devsoa:v1"><jsonLines>%s</jsonLines><cursor>%d</cursor>
        <done>%b</done></readEventsResponse>
        """
        .formatted(
            Base64.getEncoder().encodeToString(line.getBytes(UTF_8)),
            cursor + 1,
            cursor + 1 == LINES);
  }

  private static void send(HttpExchange exchange, String body, boolean half) throws IOException {
    byte[] bytes =
        ("<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>"
                + body
                + "</s:Body></s:Envelope>")
            .getBytes(UTF_8);
    exchange.getResponseHeaders().add("Content-Type", "text/xml");
    exchange.sendResponseHeaders(200, bytes.length);
    exchange.getResponseBody().write(bytes, 0, half ? bytes.length / 2 : bytes.length);
    exchange.getResponseBody().flush();
    if (half) {
      throw new IOException("The server closes the connection of a handler that throws.");
    }
  }

  @Test
  void followingOverBrokenConnectionsLosesAndRepeatsNothing() {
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
