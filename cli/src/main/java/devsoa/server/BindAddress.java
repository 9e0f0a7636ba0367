package devsoa.server;

import devsoa.client.errors.DevsoaException;
import devsoa.wsdl.ServerAddress;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Where a server listens, and so which addresses mean that server.
 *
 * @param bind the interface, as the operator wrote it
 * @param secure whether it speaks TLS
 */
public record BindAddress(String bind, InetAddress host, int port, boolean secure) {

  /**
   * The address that it goes by when none is made public. On every interface, that is the first
   * that means it among those given: in its lists of servers, or in its certificate.
   */
  public ServerAddress address(List<ServerAddress> listed, Optional<String> certifiedName) {
    String name =
        host.isAnyLocalAddress()
            ? listed.stream()
                .filter(this::isMeantBy)
                .map(ServerAddress::host)
                .findFirst()
                .or(() -> certifiedName)
                .orElseGet(BindAddress::machineName)
            : bind;
    boolean bareIpv6 = name.contains(":") && !name.startsWith("[");
    return new ServerAddress(
        secure, (bareIpv6 ? "[" + name + "]" : name).toLowerCase(Locale.ROOT), port, "");
  }

  /**
   * An operator's list, as this server should use it. Every server may be given the same list, so
   * an entry that means this one becomes {@code self}. With TLS the others are called over TLS too,
   * so that the farm's credential is never shown in the clear.
   */
  public List<ServerAddress> adapt(List<ServerAddress> listed, ServerAddress self) {
    return listed.stream()
        .map(
            s ->
                isMeantBy(s)
                    ? self
                    : new ServerAddress(s.secure() || secure, s.host(), s.port(), s.prefix()))
        .toList();
  }

  private boolean isMeantBy(ServerAddress address) {
    if (address.port() != port || !address.prefix().isEmpty()) {
      return false;
    }
    try {
      for (InetAddress found : InetAddress.getAllByName(address.host())) {
        boolean ours =
            found.isLoopbackAddress() || NetworkInterface.getByInetAddress(found) != null;
        if (host.isAnyLocalAddress() ? ours : found.equals(host)) {
          return true;
        }
      }
      return false;
    } catch (UnknownHostException | SocketException e) {
      // Another server, whose name may resolve once it has started.
      return false;
    }
  }

  private static String machineName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      throw new DevsoaException(
          DevsoaException.Kind.USAGE,
          "This machine's name does not resolve. Say how others reach it with --public-url.",
          e);
    }
  }
}
