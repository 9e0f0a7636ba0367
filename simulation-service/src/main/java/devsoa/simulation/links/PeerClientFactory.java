package devsoa.simulation.links;

import devsoa.simulation.FarmException;
import devsoa.simulation.WorkerLimits;
import devsoa.wsdl.Dialer;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.SoapClients;
import devsoa.wsdl.v1.SimulationPort;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;

/** The only way from this server to another: to permitted peers, with the farm's credential. */
public final class PeerClientFactory {
  /** Longer than a compilation may take. A dead peer is noticed long before. */
  private static final Duration PATIENCE = Duration.ofMinutes(15);

  private final PermittedPeers peers;
  private final SoapClients clients;
  private final String farmToken;
  private final WorkerLimits limits;
  private final Executor background;
  private final Map<ServerAddress, RetryingPeerClient.Ports> ports = new ConcurrentHashMap<>();

  public PeerClientFactory(
      PermittedPeers peers,
      SoapClients clients,
      String farmToken,
      WorkerLimits limits,
      Executor background) {
    this.peers = peers;
    this.clients = clients;
    this.farmToken = farmToken;
    this.limits = limits;
    this.background = background;
  }

  /** Sends nothing yet. Throws {@link FarmException.ServerLost} for a server that is no peer. */
  public RetryingPeerClient connect(ServerAddress address) {
    return connect(address, RetryingPeerClient.promptTimeout(limits));
  }

  /**
   * The same for a real-time link, which tries for longer. So when a server dies, its coordinator
   * finds that out itself, and the failure is not laid at the door of a healthy neighbour.
   */
  public RetryingPeerClient link(ServerAddress address) {
    return connect(address, limits.peerTimeout().multipliedBy(5).dividedBy(4));
  }

  private RetryingPeerClient connect(ServerAddress address, Duration leastEffort) {
    ServerAddress peer = peers.require(address);
    RetryingPeerClient.Ports generated = ports.computeIfAbsent(peer, this::portsOf);
    Dialer dialer = clients.dialer(peer, RetryingPeerClient.promptTimeout(limits));
    ExpressClient express = new ExpressClient(dialer, farmToken, generated.prompt());
    return new RetryingPeerClient(peer, express, generated, limits, background, leastEffort);
  }

  private RetryingPeerClient.Ports portsOf(ServerAddress peer) {
    Duration prompt = RetryingPeerClient.promptTimeout(limits);
    return new RetryingPeerClient.Ports(
        clients.connect(SimulationPort.class, peer, farmToken, prompt),
        clients.connect(SimulationPort.class, peer, farmToken, PATIENCE));
  }
}
