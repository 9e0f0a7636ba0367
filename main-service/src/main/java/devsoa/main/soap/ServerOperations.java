package devsoa.main.soap;

import devsoa.main.experiments.ExperimentService;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RequestRefusedException.Reason;
import devsoa.main.requests.RunSpec;
import devsoa.main.runs.RunRegistry;
import devsoa.main.servers.ServerDescription;
import devsoa.main.servers.ServerDirectory;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.v1.DrainServerResponse;
import devsoa.wsdl.v1.ListServers;
import devsoa.wsdl.v1.ListServersResponse;
import devsoa.wsdl.v1.StartExperiment;
import devsoa.wsdl.v1.StartExperimentResponse;
import java.io.IOException;
import java.util.List;

/**
 * The operations that involve the servers of the farm: listing, draining and starting an
 * experiment.
 */
record ServerOperations(
    ExperimentService experiments,
    RunRegistry runs,
    ServerDirectory servers,
    RunRequestParser parser) {

  ListServersResponse listServers(ListServers request) {
    List<ServerDescription> all =
        RequestFields.flag(request.isSelfOnly()) ? List.of(servers.self()) : servers.all();
    ListServersResponse response = new ListServersResponse();
    all.forEach(server -> response.getServers().add(SoapServerProbe.info(server)));
    return response;
  }

  DrainServerResponse drain(boolean owner) {
    if (!owner) {
      throw new RequestRefusedException(
          Reason.NOT_ALLOWED, "Only the farm's owner may drain a server: use that token.");
    }
    servers.drain(() -> runs.unfinishedCount() == 0 && experiments.activeCount() == 0);
    return new DrainServerResponse();
  }

  StartExperimentResponse startExperiment(String user, StartExperiment request) throws IOException {
    servers.requireNotDraining();
    List<ServerAddress> members = parser.serverLists().ofExperiment(request.getServers());
    RunSpec spec = parser.parse(user, StartRunAdapter.of(request));
    StartExperimentResponse response = new StartExperimentResponse();
    response.setExperimentId(experiments.submit(request, spec, members));
    return response;
  }
}
