package devsoa.experiments;

import devsoa.main.MainServiceHost;
import devsoa.main.MainServiceSettings;
import devsoa.main.drivers.DriverAllowList;
import devsoa.main.requests.RunLimits;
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
import devsoa.wsdl.v1.FileContent;
import devsoa.wsdl.v1.MainPort;
import devsoa.wsdl.v1.ServiceFault;
import devsoa.wsdl.v1.Upload;
import jakarta.xml.ws.WebServiceContext;
import jakarta.xml.ws.handler.MessageContext;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.security.Principal;
import java.util.List;

/** A server in no farm, with real workers. Tests call its endpoint directly, without HTTP. */
final class StandaloneServer implements AutoCloseable {
  /** Only a name: nothing listens there, and nothing connects to it. */
  static final String ADDRESS = "127.0.0.1:1";

  final MainPort port;
  final MainServiceHost main;
  volatile String user = "ann";
  private final SoapClients clients = new SoapClients();
  private final SimulationServiceHost simulation;

  StandaloneServer(Path data) throws IOException {
    ModelStore store = new ModelStore(data.resolve("models"), UploadLimits.DEFAULT);
    simulation =
        new SimulationServiceHost(
            WorkerInstallation.installed(),
            data.resolve("scratch"),
            store,
            new PeerSettings(
                new PermittedPeers(ServerAddress.parse(ADDRESS), List.of()),
                clients,
                "token",
                LinkTransport.AUTO),
            WorkerLimits.DEFAULT,
            SandboxSettings.OFF);
    MainServiceSettings settings =
        new MainServiceSettings(
            RunLimits.DEFAULT,
            DriverAllowList.of(List.of()),
            dependencies -> new ExperimentServiceHost(dependencies, null, "token"),
            true);
    main = new MainServiceHost(data, store, simulation, clients, "token", settings);
    port = main.endpoint();
    ((MainEndpoint) port).setContext(requestContext());
    main.start();
  }

  private WebServiceContext requestContext() {
    return (WebServiceContext)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {WebServiceContext.class, MessageContext.class},
            (proxy, method, args) ->
                switch (method.getName()) {
                  case "getUserPrincipal" -> (Principal) () -> user;
                  case "isUserInRole" -> user.equals("owner");
                  case "getMessageContext" -> proxy;
                  default -> null;
                });
  }

  /** Uploads one source file of the test resources, and returns the model's id. */
  String upload(String name) throws IOException, ServiceFault {
    FileContent file = new FileContent();
    file.setPath(name);
    try (InputStream source = getClass().getResourceAsStream("/" + name)) {
      file.setContent(source.readAllBytes());
    }
    Upload upload = new Upload();
    upload.setPackageName("tests");
    upload.getFiles().add(file);
    return port.upload(upload).getModelId();
  }

  @Override
  public void close() {
    main.close();
    simulation.close();
    clients.close();
  }
}
