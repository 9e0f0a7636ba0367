package devsoa.wsdl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import devsoa.wsdl.v1.FaultCode;
import devsoa.wsdl.v1.GetIp;
import devsoa.wsdl.v1.ServiceFault;
import devsoa.wsdl.v1.SimulationPort;
import jakarta.xml.ws.WebServiceException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SoapClientsTest {
  /** Held in a field, because a logger that is garbage-collected loses its level. */
  private static final Logger CXF_LOG = Logger.getLogger("org.apache.cxf");

  static {
    CXF_LOG.setLevel(Level.WARNING);
  }

  private static final SoapClients CLIENTS = new SoapClients();

  private final List<HttpServer> servers = new ArrayList<>();
  private final List<HttpExchange> seen = new CopyOnWriteArrayList<>();

  @AfterEach
  void stopServers() {
    servers.forEach(server -> server.stop(0));
  }

  @AfterAll
  static void closeClients() {
    CLIENTS.close();
  }

  @Test
  void eachClientSendsItsOwnTokenToItsOwnServerOnOneConnection() throws Exception {
    SimulationPort a = client(serve(200, ip("a")), "token-a");
    SimulationPort b = client(serve(200, ip("b")), "token-b");
    List<String> answers = new ArrayList<>();
    for (SimulationPort port : List.of(a, b, a)) {
      answers.add(port.getIp(new GetIp()).getAddress());
    }
    assertThat(answers).containsExactly("a", "b", "a");
    assertThat(seen)
        .extracting(call -> call.getRequestHeaders().getFirst("Authorization").substring(6))
        .extracting(basic -> new String(Base64.getDecoder().decode(basic), UTF_8))
        .containsExactly("devsoa:token-a", "devsoa:token-b", "devsoa:token-a");
    assertThat(seen.get(0).getRequestURI()).hasPath("/devsoa/SimulationService");
    assertThat(seen.get(2).getRemoteAddress()).isEqualTo(seen.get(0).getRemoteAddress());
  }

  @Test
  void aRedirectIsNotFollowed() throws Exception {
    assertThat(failureOf(serve(307, ""))).hasMessageContaining("redirect");
    assertThat(seen).hasSize(1);
  }

  @Test
  void anEntityInAReplyIsNotExpanded() throws Exception {
    ServerAddress server = serve(200, "<!DOCTYPE x [<!ENTITY e 'expanded'>]>" + ip("&e;"));
    assertThat(failureOf(server)).hasMessageContaining("no usable answer");
  }

  @Test
  void aRefusedTokenIsUnauthorized() throws Exception {
    assertThat(failureOf(serve(401, "")).getFaultInfo().getCode())
        .isEqualTo(FaultCode.UNAUTHORIZED);
  }

  @Test
  void aServerThatIsDownIsNamed() throws Exception {
    ServerAddress server = serve(200, "");
    servers.remove(0).stop(0);
    assertThat(failureOf(server)).hasMessageContaining(server + " is unreachable");
  }

  @Test
  void aTypedFaultArrivesWithItsCode() throws Exception {
    String fault =
        "<s:Fault><faultcode>s:Server</faultcode><faultstring>gone</faultstring><detail>"
            + "<fault xmlns='urn:devsoa:v1'><code>notFound</code><message>gone</message></fault>"
            + "</detail></s:Fault>";
    SimulationPort port = client(serve(500, envelope(fault)), "t");
    ServiceFault thrown = catchThrowableOfType(ServiceFault.class, () -> port.getIp(new GetIp()));
    assertThat(thrown.getFaultInfo().getCode()).isEqualTo(FaultCode.NOT_FOUND);
  }

  @Test
  void aFaultMessageHoldsOnlyWhatXmlCanCarry() {
    assertThat(SoapFaults.of(FaultCode.MODEL_FAILED, "a\0\n\ud800😀")).hasMessage("a␀\n\ufffd😀");
  }

  private static ServiceFault failureOf(ServerAddress server) {
    SimulationPort port = client(server, "t");
    return SoapFaults.explain(
        server, catchThrowableOfType(WebServiceException.class, () -> port.getIp(new GetIp())));
  }

  private static SimulationPort client(ServerAddress server, String token) {
    return CLIENTS.connect(SimulationPort.class, server, token, Duration.ofSeconds(60));
  }

  private static String ip(String address) {
    return envelope(
        "<getIpResponse xmlns='urn:devsoa:v1'><address>" + address + "</address></getIpResponse>");
  }

  private static String envelope(String body) {
    return "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>"
        + body
        + "</s:Body></s:Envelope>";
  }

  private ServerAddress serve(int status, String body) throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        call -> {
          seen.add(call);
          call.getRequestBody().readAllBytes();
          byte[] bytes = body.getBytes(UTF_8);
          call.getResponseHeaders().set("Content-Type", "text/xml; charset=UTF-8");
          call.getResponseHeaders().set("Location", "/elsewhere");
          call.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
          call.getResponseBody().write(bytes);
          call.close();
        });
    server.start();
    servers.add(server);
    return ServerAddress.parse("127.0.0.1:" + server.getAddress().getPort());
  }
}
