package devsoa.simulation.host;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.codec.FrameCodec;
import devsoa.simulation.links.ExpressClient;
import devsoa.simulation.links.ExpressHttp;
import devsoa.simulation.links.ExpressLane;
import devsoa.simulation.links.ExpressLane.Verdict;
import devsoa.simulation.links.ExpressMessages;
import devsoa.simulation.partitions.Partition;
import devsoa.simulation.partitions.RemotePartition;
import devsoa.simulation.workers.SandboxSettings;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.v1.CallShare;
import devsoa.wsdl.v1.CallShareResponse;
import devsoa.wsdl.v1.Deliver;
import devsoa.wsdl.v1.FaultCode;
import devsoa.wsdl.v1.PollShare;
import devsoa.wsdl.v1.ServiceFault;
import jakarta.xml.bind.JAXB;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The lane and its client with each other, and each with ordinary SOAP. */
@Timeout(180)
class ExpressLaneTest {
  private static final int MAX_REQUEST = 100_000;

  @TempDir static Path folder;
  private static SimulationTestServer node;

  /** With everything that needs escaping. */
  private final String run = UUID.randomUUID() + "<&é>&lt;";

  private Partition share;

  @BeforeAll
  static void start() throws Exception {
    node =
        new SimulationTestServer(
            folder,
            ScriptedWorker.program(),
            SimulationTestServer.lenient().build(),
            SandboxSettings.OFF);
  }

  @AfterAll
  static void stop() throws Exception {
    node.close();
  }

  @BeforeEach
  void open() {
    share = node.open(run, SimulationTestServer.USER, 0, node, node);
  }

  @AfterEach
  void close() {
    share.close();
  }

  @Test
  void oneConnectionCarriesAnswersAndFaultsAndGoesOn() throws Exception {
    try (ServerSocket port = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      CompletableFuture<Void> served = CompletableFuture.runAsync(() -> serveOne(port));
      ExpressClient client = client(ServerAddress.parse("127.0.0.1:" + port.getLocalPort()));
      int before = node.requests.get();

      assertThat(client.pollShare(poll()).getReports()).isEmpty();
      assertThatThrownBy(() -> client.callShare(call(9))).hasMessageContaining("out of turn");
      Deliver bulky = deliver();
      bulky.getMessages().add(new byte[MAX_REQUEST]);
      assertThatThrownBy(() -> client.deliver(bulky)).hasMessageContaining("--max-request");
      assertThat(client.deliver(deliver()).isAccepted()).isTrue();
      assertThat(reply(client.callShare(call(1)))).isInstanceOf(Reply.Finished.class);

      assertThat(node.requests).hasValue(before);
      client.close();
      served.join();
    }
  }

  @Test
  void withoutALaneTheCallIsMadeAgainByTheGeneratedClientAndRunsOnce() throws Exception {
    ExpressClient client = client(node.address);
    int before = node.requests.get();

    assertThat(reply(client.callShare(call(1)))).isInstanceOf(Reply.Finished.class);
    assertThat(node.requests).hasValue(before + 2);
    assertThat(client.pollShare(poll()).getReports()).isEmpty();
    assertThat(node.requests).hasValue(before + 3);
  }

  @Test
  void whatTheClientSendsIsOrdinarySoap() throws IOException {
    assertThat(statusOf("pollShare", ExpressMessages.of(poll()))).startsWith("HTTP/1.1 200");
    assertThat(statusOf("deliver", ExpressMessages.of(deliver()))).startsWith("HTTP/1.1 200");
    assertThat(statusOf("callShare", ExpressMessages.of(call(1)))).startsWith("HTTP/1.1 200");
    assertThat(statusOf("callShare", ExpressMessages.of(call(9)))).startsWith("HTTP/1.1 500");
  }

  @Test
  void whatTheLaneAnswersIsOrdinarySoap() throws Exception {
    String answer = new String(node.host.express().answer(ExpressMessages.of(call(1))), ISO_8859_1);
    String body = answer.replaceAll(".*<s:Body>|</s:Body>.*", "");

    assertThat(reply(JAXB.unmarshal(new StringReader(body), CallShareResponse.class)))
        .isInstanceOf(Reply.Finished.class);
  }

  @Test
  void itTakesOnlyItsOwnSpellingWithTheFarmsCredential() throws IOException {
    ExpressLane lane = node.host.express();
    byte[] request = request(SimulationTestServer.FARM);
    int head = new String(request, ISO_8859_1).indexOf("\r\n\r\n") + 4;

    assertThat(lane.takes(request)).isEqualTo(Verdict.YES);
    for (String token : List.of(SimulationTestServer.USER, SimulationTestServer.FARM + "x", "")) {
      assertThat(lane.takes(request(token))).isEqualTo(Verdict.NO);
      // How much of a credential is right cannot be learnt by sending a part of it.
      assertThat(lane.takes(Arrays.copyOf(request(token), head - 20)))
          .isEqualTo(Verdict.TOO_SOON_TO_SAY);
    }
    assertThat(lane.takes("GET /health".getBytes(ISO_8859_1))).isEqualTo(Verdict.NO);
  }

  @Test
  void everyRequestOfAConnectionNeedsTheCredential() throws IOException {
    ByteArrayOutputStream answers = new ByteArrayOutputStream();

    node.host
        .express()
        .serve(new ByteArrayInputStream(request(SimulationTestServer.USER)), answers, MAX_REQUEST);

    assertThat(answers.size()).isZero();
  }

  @Test
  void aDamagedEnvelopeDrawsATypedFault() {
    CallShare call = call(1);
    call.setShare(RemotePartition.id("none", 1));
    byte[] whole = ExpressMessages.of(call);
    Random random = new Random(4);
    for (int i = 0; i < 2000; i++) {
      byte[] damaged = Arrays.copyOf(whole, whole.length - (i % 4 == 0 ? random.nextInt(99) : 0));
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      assertThatThrownBy(() -> node.host.express().answer(damaged))
          .isInstanceOfSatisfying(
              ServiceFault.class,
              fault ->
                  assertThat(fault.getFaultInfo().getCode())
                      .isIn(FaultCode.WRONG_USAGE, FaultCode.FARM_FAILED));
    }
  }

  private static void serveOne(ServerSocket port) {
    try (Socket peer = port.accept()) {
      node.host.express().serve(peer.getInputStream(), peer.getOutputStream(), MAX_REQUEST);
    } catch (IOException hungUp) {
      // This is how every connection ends.
    }
  }

  private static ExpressClient client(ServerAddress server) {
    return new ExpressClient(
        SimulationTestServer.CLIENTS.dialer(server, Duration.ofSeconds(60)),
        SimulationTestServer.FARM,
        node.client(SimulationTestServer.FARM));
  }

  private static String statusOf(String operation, byte[] envelope) throws IOException {
    try (Socket socket = new Socket(node.address.host(), node.address.port())) {
      ExpressHttp http = new ExpressHttp(socket.getInputStream(), socket.getOutputStream());
      http.write(ExpressHttp.request(node.address, SimulationTestServer.FARM, operation), envelope);
      return new String(http.readHead(), ISO_8859_1);
    }
  }

  private byte[] request(String token) throws IOException {
    ByteArrayOutputStream sent = new ByteArrayOutputStream();
    new ExpressHttp(new ByteArrayInputStream(new byte[0]), sent)
        .write(ExpressHttp.request(node.address, token, "pollShare"), ExpressMessages.of(poll()));
    return sent.toByteArray();
  }

  private CallShare call(long sequence) {
    CallShare call = new CallShare();
    call.setShare(RemotePartition.id(run, 0));
    call.setSequence(sequence);
    call.setFrame(FrameCodec.encode(new Request.Finish()));
    return call;
  }

  private PollShare poll() {
    PollShare poll = new PollShare();
    poll.setShare(RemotePartition.id(run, 0));
    return poll;
  }

  private Deliver deliver() {
    Deliver deliver = new Deliver();
    deliver.setShare(RemotePartition.id(run, 0));
    deliver.setSender(1);
    deliver.setSequence(1);
    return deliver;
  }

  private static Reply reply(CallShareResponse response) throws IOException {
    return FrameCodec.decodeFrame(Reply.class, response.getReply());
  }
}
