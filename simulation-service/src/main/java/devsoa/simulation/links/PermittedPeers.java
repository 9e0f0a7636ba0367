package devsoa.simulation.links;

import devsoa.simulation.FarmException;
import devsoa.wsdl.ServerAddress;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * This server's address, and the only other servers that it may call: those that its operator
 * listed, and the members of its cluster. Thread-safe.
 */
public final class PermittedPeers {
  private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "[::1]");

  private final ServerAddress self;
  private final List<ServerAddress> listed;
  private volatile List<ServerAddress> members = List.of();

  public PermittedPeers(ServerAddress self, Collection<ServerAddress> listed) {
    this.self = self;
    this.listed = List.copyOf(listed);
  }

  public ServerAddress self() {
    return self;
  }

  /** Replaces the members of the cluster. The listed peers stay. */
  public void setMembers(Collection<ServerAddress> members) {
    this.members = List.copyOf(members);
  }

  /** This server first, then each permitted peer once. */
  public List<ServerAddress> all() {
    return known().filter(peer -> find(peer).equals(Optional.of(peer))).distinct().toList();
  }

  public boolean isSelf(ServerAddress address) {
    return same(self, address);
  }

  /**
   * The permitted server that an address means, as the operator wrote it. So {@code host:port}
   * finds {@code https://host:port}, and a request cannot make this server drop TLS.
   */
  public Optional<ServerAddress> find(ServerAddress address) {
    return known().filter(peer -> same(peer, address)).findFirst();
  }

  /**
   * As {@link #find}, for a server that is about to be called.
   *
   * @throws FarmException.ServerLost if it is not permitted
   */
  public ServerAddress require(ServerAddress address) {
    return find(address)
        .orElseThrow(
            () ->
                new FarmException.ServerLost(
                    "Server %s may not call %s: start it with that address in --peers."
                        .formatted(self, address)));
  }

  private Stream<ServerAddress> known() {
    return Stream.of(List.of(self), listed, members).flatMap(List::stream);
  }

  /** Names are never looked up, since whoever sends a request may control what they resolve to. */
  private static boolean same(ServerAddress a, ServerAddress b) {
    return a.port() == b.port()
        && a.prefix().equals(b.prefix())
        && (a.host().equals(b.host())
            || (LOOPBACK.contains(a.host()) && LOOPBACK.contains(b.host())));
  }
}
