package devsoa.main;

import static devsoa.main.Await.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.main.drivers.DriverAllowList;
import devsoa.main.requests.RunLimits;
import devsoa.main.runs.ModelDeployer;
import devsoa.main.soap.MainEndpoint;
import devsoa.simulation.WorkerLimits;
import devsoa.simulation.host.SimulationServiceHost;
import devsoa.simulation.links.LinkTransport;
import devsoa.simulation.links.PeerSettings;
import devsoa.simulation.links.PermittedPeers;
import devsoa.simulation.workers.SandboxSettings;
import devsoa.simulation.workers.WorkerInstallation;
import devsoa.uploads.UploadLimits;
import devsoa.uploads.store.ModelStore;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.SoapClients;
import devsoa.wsdl.v1.CancelRun;
import devsoa.wsdl.v1.Event;
import devsoa.wsdl.v1.FileContent;
import devsoa.wsdl.v1.GetRun;
import devsoa.wsdl.v1.MainPort;
import devsoa.wsdl.v1.ReadEvents;
import devsoa.wsdl.v1.ReadEventsResponse;
import devsoa.wsdl.v1.RunOptions;
import devsoa.wsdl.v1.RunResult;
import devsoa.wsdl.v1.RunState;
import devsoa.wsdl.v1.ServiceFault;
import devsoa.wsdl.v1.StartRun;
import devsoa.wsdl.v1.Upload;
import jakarta.xml.ws.WebServiceContext;
import jakarta.xml.ws.handler.MessageContext;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Principal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One server with real workers, whose endpoint is called directly. The models of the test resources
 * are uploaded for the user "ann".
 */
final class TestServer implements AutoCloseable {
  static final String ADDRESS = "127.0.0.1:1";
  static final String CALLED_AS = "gateway.invalid:9000";

  /** Names of this server. A run that lists several has a partition for each. */
  static final List<ServerAddress> ALIASES =
      Stream.of(ADDRESS, "localhost:1", "[::1]:1").map(ServerAddress::parse).toList();

  final Path data;
  final String modelId;
  private final ModelStore store;
  private final SoapClients clients = new SoapClients();
  private final SimulationServiceHost simulation;
  MainServiceHost host;
  MainPort port;
  volatile String user = "ann";

  TestServer(Path data) throws Exception {
    this.data = data;
    store = new ModelStore(data.resolve("models"), UploadLimits.DEFAULT);
    PermittedPeers peers = new PermittedPeers(ServerAddress.parse(ADDRESS), List.of());
    simulation =
        new SimulationServiceHost(
            WorkerInstallation.installed(),
            data.resolve("scratch"),
            store,
            new PeerSettings(peers, clients, "token", LinkTransport.AUTO),
            WorkerLimits.DEFAULT,
            SandboxSettings.OFF);
    start(data, RunLimits.DEFAULT, unstarted -> {});
    modelId = uploadModels();
  }

  /** Uploads the models for the current user. Every user gets the same id. */
  String uploadModels() throws Exception {
    Upload upload = new Upload();
    upload.setPackageName("tests");
    try (Stream<Path> sources =
        Files.list(Path.of(TestServer.class.getResource("/models").toURI()))) {
      for (Path source : sources.toList()) {
        upload.getFiles().add(file(source.getFileName().toString(), Files.readString(source)));
      }
    }
    return port.upload(upload).getModelId();
  }

  static FileContent file(String path, String text) {
    FileContent file = new FileContent();
    file.setPath(path);
    file.setContent(text.getBytes(UTF_8));
    return file;
  }

  /** Shuts MainService down, and starts it with these runs and experiments and the same models. */
  void restart(Path records, RunLimits limits) throws IOException {
    restart(records, limits, unstarted -> {});
  }

  /** The same, with an action between reading the records and starting the new host. */
  void restart(Path records, RunLimits limits, Consumer<MainServiceHost> beforeStart)
      throws IOException {
    host.close();
    start(records, limits, beforeStart);
  }

  private void start(Path records, RunLimits limits, Consumer<MainServiceHost> beforeStart)
      throws IOException {
    MainServiceSettings settings =
        new MainServiceSettings(
            limits,
            DriverAllowList.of(List.of("127.0.0.1:*")),
            unused -> new NoExperiments(),
            true);
    host = new MainServiceHost(records, store, simulation, clients, "token", settings);
    port = host.endpoint();
    Map<String, Object> message =
        Map.of(MessageContext.HTTP_REQUEST_HEADERS, Map.of("Host", List.of(CALLED_AS)));
    Object context =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {WebServiceContext.class, MessageContext.class},
            (proxy, method, args) ->
                switch (method.getName()) {
                  case "isUserInRole" -> user.equals("owner");
                  case "getUserPrincipal" -> (Principal) () -> user;
                  case "getMessageContext" -> proxy;
                  default -> method.invoke(message, args);
                });
    ((MainEndpoint) port).setContext((WebServiceContext) context);
    beforeStart.accept(host);
    host.start();
  }

  StartRun request(String root, String... args) {
    StartRun request = new StartRun();
    request.setModelId(modelId);
    request.setRoot(root);
    request.getArgs().addAll(List.of(args));
    request.setOptions(new RunOptions());
    return request;
  }

  String start(StartRun request) throws ServiceFault {
    return port.startRun(request).getRunId();
  }

  /** Starts a run that waits to be resumed. */
  String startPaused(String root, String... args) throws ServiceFault {
    StartRun request = request(root, args);
    request.getOptions().setStartPaused(true);
    request.getOptions().setTrace(true);
    return start(request);
  }

  RunResult run(StartRun request) throws ServiceFault {
    return end(start(request));
  }

  RunResult end(String runId) {
    eventually(() -> get(runId).getEnded() != null);
    return get(runId);
  }

  void await(String runId, RunState state) {
    eventually(() -> get(runId).getState() == state);
  }

  RunResult get(String runId) {
    GetRun request = new GetRun();
    request.setRunId(runId);
    try {
      return port.getRun(request);
    } catch (ServiceFault e) {
      throw new AssertionError(e.getMessage(), e);
    }
  }

  RunResult cancel(String runId) throws ServiceFault {
    CancelRun request = new CancelRun();
    request.setRunId(runId);
    return port.cancelRun(request);
  }

  /** For runs that bypass the endpoint. */
  ModelDeployer deployer() {
    return new ModelDeployer(store, simulation.launcher(), task -> new Thread(task).start(), 1);
  }

  /** How many partitions this server holds. */
  int partitions() {
    return simulation.launcher().status(ServerAddress.parse(ADDRESS)).partitions();
  }

  /** Follows a run to its end. */
  List<ReadEventsResponse> pages(String runId, boolean raw) throws ServiceFault {
    List<ReadEventsResponse> pages = new ArrayList<>();
    ReadEvents request = new ReadEvents();
    request.setRunId(runId);
    request.setRaw(raw);
    ReadEventsResponse page;
    do {
      page = port.readEvents(request);
      pages.add(page);
      request.setCursor(page.getCursor());
    } while (!page.isDone());
    return pages;
  }

  List<Event> events(String runId, String kind) throws ServiceFault {
    return pages(runId, false).stream()
        .flatMap(page -> page.getEvents().stream())
        .filter(event -> event.getKind().equals(kind))
        .toList();
  }

  @Override
  public void close() {
    host.close();
    simulation.close();
    clients.close();
  }
}
