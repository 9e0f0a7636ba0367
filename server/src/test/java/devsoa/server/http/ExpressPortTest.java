package devsoa.server.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import devsoa.main.drivers.DriverAllowList;
import devsoa.server.DataFolder;
import devsoa.server.DevsoaServer;
import devsoa.server.ServerLimits;
import devsoa.server.ServerSettings;
import devsoa.server.access.FarmCertificateAuthority;
import devsoa.simulation.workers.SandboxSettings;
import devsoa.wsdl.Dialer;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.SoapClients;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run works without the express lane too, so only this shows that a server's port has one. */
@Timeout(120)
class ExpressPortTest {
  private static final String TOKEN = "the-farm's-own-token";
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLaneTakesTheFarmsConnectionsAndNobodyElses(boolean secure) throws IOException {
    SSLContext tls =
        secure
            ? new FarmCertificateAuthority(folder.resolve("ca"))
                .issue(List.of("127.0.0.1"), Duration.ofDays(2))
                .context()
            : null;
    HttpPort port = HttpPort.bind(InetAddress.getByName("127.0.0.1"), 0, tls);
    ServerAddress self = new ServerAddress(secure, "127.0.0.1", port.number(), "");
    ServerSettings settings =
        new ServerSettings(
            self,
            null,
            List.of(),
            DataFolder.open(folder.resolve("data")),
            ServerLimits.DEFAULT,
            SandboxSettings.OFF,
            DriverAllowList.ANY,
            null);
    try (SoapClients clients = new SoapClients(tls);
        DevsoaServer server = DevsoaServer.create(port, settings, TOKEN, clients)) {
      server.open();
      Dialer dialer = clients.dialer(self, PATIENCE);
      try (Socket peer = dialer.connect(new Socket())) {
        for (int bytes : List.of(10, 3_000_000, 10)) {
          assertThat(post(peer, TOKEN, bytes))
              .contains("Server: devsoa-express", "<code>wrongUsage</code>");
        }
      }
      try (Socket stranger = dialer.connect(new Socket())) {
        assertThat(post(stranger, "another", 10)).startsWith("HTTP/1.1 401");
      }
      if (secure) {
        ServerAddress alias = new ServerAddress(true, "localhost", port.number(), "");
        try (Socket socket = new Socket()) {
          assertThatThrownBy(() -> clients.dialer(alias, PATIENCE).connect(socket))
              .isInstanceOf(SSLHandshakeException.class)
              .hasMessageContaining("localhost");
        }
      }
    }
  }

  private static String post(Socket socket, String token, int bytes) throws IOException {
    String request =
        String.join(
            "\r\n",
            "POST /devsoa/SimulationService HTTP/1.1",
            "User-Agent: devsoa-express",
            "Authorization: " + SoapClients.authorization(token),
            "Content-Type: text/xml; charset=UTF-8",
            "Host: 127.0.0.1",
            "Content-Length: " + bytes,
            "",
            "x".repeat(bytes));
    socket.getOutputStream().write(request.getBytes(ISO_8859_1));
    InputStream in = socket.getInputStream();
    StringBuilder answer = new StringBuilder();
    for (int next = in.read(); next >= 0; next = in.read()) {
      if (answer.append((char) next).toString().matches("(?s).*</\\w+:Envelope>")) {
        break;
      }
    }
    return answer.toString();
  }
}
