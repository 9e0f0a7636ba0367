package devsoa.main.soap;

import devsoa.main.requests.RequestRefusedException;
import devsoa.main.servers.ServerDirectory;
import devsoa.simulation.links.PermittedPeers;
import devsoa.wsdl.ServerAddress;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * Parses the server addresses in a request. Behind a port mapping or a tunnel a client knows this
 * server by a name that the server does not know, so the address that the request was sent to means
 * this server.
 *
 * @param hostHeader gives the HTTP Host header of the current request
 */
record ServerListParser(
    ServerDirectory servers, PermittedPeers peers, Supplier<String> hostHeader) {
  /** A run's servers, this one first. */
  List<ServerAddress> ofRun(List<String> listed) {
    return isAll(listed) ? servers.allUp() : servers.validateForRun(addresses(listed));
  }

  /** The listed servers other than this one. */
  List<ServerAddress> others(List<String> listed) {
    return (isAll(listed) ? servers.allUp() : addresses(listed))
        .stream().map(peers::require).filter(server -> !peers.isSelf(server)).distinct().toList();
  }

  /** An experiment's servers; empty for the whole farm. */
  List<ServerAddress> ofExperiment(List<String> listed) {
    return isAll(listed) ? List.of() : servers.validateForExperiment(addresses(listed));
  }

  /** Parses one address. The address of a known peer is returned in the operator's spelling. */
  ServerAddress address(String text) {
    ServerAddress address;
    try {
      address = ServerAddress.parse(text);
    } catch (IllegalArgumentException e) {
      throw RequestRefusedException.usage(String.valueOf(e.getMessage()));
    }
    return peers.find(address).orElseGet(() -> wasCalledAs(address) ? peers.self() : address);
  }

  /** Parses the address of this server or of a permitted peer. */
  ServerAddress permitted(String text) {
    return peers.require(address(text));
  }

  private boolean wasCalledAs(ServerAddress address) {
    String host = hostHeader.get().toLowerCase(Locale.ROOT);
    boolean usualPort = address.port() == 80 || address.port() == 443;
    return host.equals(address.host() + ":" + address.port())
        || (usualPort && host.equals(address.host()));
  }

  private static boolean isAll(List<String> listed) {
    return listed.size() == 1 && "all".equals(listed.get(0));
  }

  private List<ServerAddress> addresses(List<String> listed) {
    return listed.stream()
        .filter(text -> RequestFields.optional(text) != null)
        .map(this::address)
        .toList();
  }
}
