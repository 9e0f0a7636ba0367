package devsoa.system.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import devsoa.system.harness.CheckoutPaths;
import devsoa.system.harness.CommandRunner;
import devsoa.system.harness.ServerProcesses;
import devsoa.system.harness.TestGroup;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** Two servers whose JVMs are set to use an HTTP proxy that passes on no upgrade. */
@ResourceLock(TestGroup.FAULTS)
class HttpProxyIT {

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Set<String> paths = ConcurrentHashMap.newKeySet();

  @Test
  void runsFallBackToSoapAndTheServerSaysSoOnce(@TempDir Path folder) throws IOException {
    HttpServer proxy =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    ExecutorService threads = Executors.newCachedThreadPool();
    proxy.setExecutor(threads);
    proxy.createContext("/", this::forward);
    proxy.start();
    String options =
        "-Dhttp.nonProxyHosts= -Dhttp.proxyHost=127.0.0.1 -Dhttp.proxyPort="
            + proxy.getAddress().getPort();
    try (ServerProcesses servers =
        ServerProcesses.start(
            new CommandRunner(folder).with("JDK_JAVA_OPTIONS", options),
            2,
            ServerProcesses.LONG_TIMEOUTS)) {
      List<String> gpt = List.of("run", CheckoutPaths.example("gpt"), "--servers", servers.list());

      for (int run = 0; run < 2; run++) {
        assertThat(servers.cli().runInProcess(gpt).succeeded().out())
            .contains("10 jobs arrived, 6 solved");
      }

      assertThat(paths)
          .containsExactlyInAnyOrder("/devsoa/SimulationService", "/devsoa/SimulationService/link");
      assertThat(servers.process(0).err())
          .containsOnlyOnce("No WebSocket to " + servers.address(1));

    } finally {
      proxy.stop(0);
      threads.shutdownNow();
    }
  }

  private void forward(HttpExchange exchange) throws IOException {
    try (exchange) {
      paths.add(exchange.getRequestURI().getPath());
      HttpRequest.Builder request =
          HttpRequest.newBuilder(exchange.getRequestURI())
              .method(
                  exchange.getRequestMethod(),
                  HttpRequest.BodyPublishers.ofByteArray(exchange.getRequestBody().readAllBytes()));
      for (String header : List.of("Authorization", "Content-Type", "SOAPAction")) {
        exchange
            .getRequestHeaders()
            .getOrDefault(header, List.of())
            .forEach(value -> request.header(header, value));
      }
      HttpResponse<byte[]> response =
          http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray()).join();
      response
          .headers()
          .firstValue("Content-Type")
          .ifPresent(type -> exchange.getResponseHeaders().add("Content-Type", type));
      exchange.sendResponseHeaders(response.statusCode(), response.body().length);
      exchange.getResponseBody().write(response.body());
    }
  }
}
