package devsoa.main.soap;

import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RequestRefusedException.Reason;
import devsoa.main.servers.ServerDescription;
import devsoa.main.servers.ServerProbe;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.SoapClients;
import devsoa.wsdl.SoapFaults;
import devsoa.wsdl.v1.FaultCode;
import devsoa.wsdl.v1.FaultDetail;
import devsoa.wsdl.v1.ListServers;
import devsoa.wsdl.v1.MainPort;
import devsoa.wsdl.v1.ServerInfo;
import devsoa.wsdl.v1.ServiceFault;
import jakarta.xml.ws.WebServiceException;
import java.time.Duration;
import java.util.List;

/**
 * Probes a server with {@code listServers}, and converts a server's description to and from SOAP.
 */
public final class SoapServerProbe implements ServerProbe {
  private static final Duration TIMEOUT = Duration.ofSeconds(4);

  private final SoapClients clients;
  private final String farmToken;

  public SoapServerProbe(SoapClients clients, String farmToken) {
    this.clients = clients;
    this.farmToken = farmToken;
  }

  @Override
  public ServerDescription probe(ServerAddress server) {
    ListServers request = new ListServers();
    request.setSelfOnly(true);
    List<ServerInfo> servers;
    try {
      servers =
          clients
              .connect(MainPort.class, server, farmToken, TIMEOUT)
              .listServers(request)
              .getServers();
    } catch (ServiceFault e) {
      throw new RequestRefusedException(
          Reason.FARM, "Server " + server + " refused: " + e.getMessage());
    } catch (WebServiceException e) {
      FaultDetail fault = SoapFaults.explain(server, e).getFaultInfo();
      throw new RequestRefusedException(
          fault.getCode() == FaultCode.UNAUTHORIZED ? Reason.NOT_ALLOWED : Reason.FARM,
          fault.getMessage());
    }
    if (servers.isEmpty()) {
      throw new RequestRefusedException(
          Reason.FARM, "Server " + server + " did not describe itself.");
    }
    return description(server, servers.get(0));
  }

  private static ServerDescription description(ServerAddress server, ServerInfo info) {
    boolean hasUsage = info.getCores() != null && info.getSlots() != null && info.getRuns() != null;
    return new ServerDescription(
        server,
        info.getState(),
        info.isMember(),
        hasUsage
            ? new ServerDescription.Usage(
                info.getCores(), info.getSlots(), info.getRuns(), info.getLoad())
            : null,
        info.getClusterAddress());
  }

  static ServerInfo info(ServerDescription description) {
    ServerInfo info = new ServerInfo();
    info.setAddress(description.address().toString());

    info.setState(description.state());
    info.setMember(description.member());
    info.setClusterAddress(description.clusterAddress());
    ServerDescription.Usage usage = description.usage();
    if (usage != null) {
      info.setCores(usage.cores());
      info.setSlots(usage.slots());
      info.setRuns(usage.runs());
      info.setLoad(usage.load());
    }
    return info;
  }
}
