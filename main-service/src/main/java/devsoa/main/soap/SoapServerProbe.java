package devsoa.main.soap;

import devsoa.main.requests.RequestRefusedException;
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

/** Both ends of {@code listServers} between servers. */
public final class SoapServerProbe implements ServerProbe {
  private static final Duration PATIENCE = Duration.ofSeconds(4);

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
    List<ServerInfo> answer;
    try {
      answer =
          clients
              .connect(MainPort.class, server, farmToken, PATIENCE)
              .listServers(request)
              .getServers();
    } catch (ServiceFault e) {
      throw new RequestRefusedException(
          RequestRefusedException.Reason.FARM, "Server " + server + " refused: " + e.getMessage());
    } catch (WebServiceException e) {
      FaultDetail why = SoapFaults.explain(server, e).getFaultInfo();
      throw new RequestRefusedException(
          why.getCode() == FaultCode.UNAUTHORIZED
              ? RequestRefusedException.Reason.NOT_ALLOWED
              : RequestRefusedException.Reason.FARM,
          why.getMessage());
    }
    if (answer.isEmpty()) {
      throw new RequestRefusedException(
          RequestRefusedException.Reason.FARM, "Server " + server + " did not describe itself.");
    }
    return standing(server, answer.get(0));
  }

  private static ServerDescription standing(ServerAddress server, ServerInfo info) {
    boolean told = info.getCores() != null && info.getSlots() != null && info.getRuns() != null;
    return new ServerDescription(
        server,
        info.getState(),
        info.isMember(),
        told
            ? new ServerDescription.Usage(
                info.getCores(), info.getSlots(), info.getRuns(), info.getLoad())
            : null,
        info.getClusterAddress());
  }

  static ServerInfo info(ServerDescription standing) {
    ServerInfo info = new ServerInfo();
    info.setAddress(standing.address().toString());

    info.setState(standing.state());
    info.setMember(standing.member());
    info.setClusterAddress(standing.clusterAddress());
    ServerDescription.Usage usage = standing.usage();
    if (usage != null) {
      info.setCores(usage.cores());
      info.setSlots(usage.slots());
      info.setRuns(usage.runs());
      info.setLoad(usage.load());
    }
    return info;
  }
}
