package devsoa.main.soap;

import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RequestRefusedException.Reason;
import devsoa.main.servers.ServerDescription;
import devsoa.main.servers.ServerDescription.Usage;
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

/** Probes a server with {@code listServers}, and converts its description to and from SOAP. */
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
      MainPort port = clients.connect(MainPort.class, server, farmToken, TIMEOUT);
      servers = port.listServers(request).getServers();
    } catch (ServiceFault e) {
      throw RequestRefusedException.farm("Server " + server + " refused: " + e.getMessage());
    } catch (WebServiceException e) {
      FaultDetail fault = SoapFaults.explain(server, e).getFaultInfo();
      throw new RequestRefusedException(
          fault.getCode() == FaultCode.UNAUTHORIZED ? Reason.NOT_ALLOWED : Reason.FARM,
          fault.getMessage());
    }
    if (servers.isEmpty()) {
      throw RequestRefusedException.farm("Server " + server + " did not describe itself.");
    }
    return description(server, servers.get(0));
  }

  private static ServerDescription description(ServerAddress server, ServerInfo info) {
    boolean hasUsage = info.getCores() != null && info.getSlots() != null && info.getRuns() != null;
    Usage usage =
        hasUsage
            ? new Usage(info.getCores(), info.getSlots(), info.getRuns(), info.getLoad())
            : null;
    return new ServerDescription(
        server, info.getState(), info.isMember(), usage, info.getClusterAddress());
  }

  static ServerInfo info(ServerDescription description) {
    ServerInfo info = new ServerInfo();
    info.setAddress(description.address().toString());

    info.setState(description.state());
    info.setMember(description.member());
    info.setClusterAddress(description.clusterAddress());
    Usage usage = description.usage();
    if (usage != null) {
      GeneratedTypeMapper.copy(usage, info);
    }
    return info;
  }
}
