package devsoa.main.drivers;

import devsoa.main.requests.RequestRefusedException;
import devsoa.protocol.DriverSpec;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;

/** The kinds of driver that a server has, and the addresses on which it lets them run. */
public final class DriverFactory {
  private final DriverAllowList addresses;
  private final Map<String, Transport> kinds = new LinkedHashMap<>();

  public DriverFactory(DriverAllowList addresses) {
    this.addresses = addresses;
    List.of(
            new TcpClientTransport(),
            new TcpListenerTransport(),
            new UdpTransport(false),
            new UdpTransport(true))
        .forEach(this::add);
    ServiceLoader.load(Transport.class).forEach(this::add);
  }

  private void add(Transport transport) {
    kinds.put(transport.kind(), transport);
  }

  /** Refuses a driver that could not run here, without touching the network. */
  public void check(DriverSpec spec) {
    transport(spec);
    addresses.admit(spec.address());
    if (spec.inputs().isEmpty() && spec.outputs().isEmpty()) {
      throw RequestRefusedException.usage(
          spec.label() + " has no ports: give it inputs, outputs or both.");
    }
    if (spec.bare() && spec.inputs().size() > 1) {
      throw RequestRefusedException.usage(
          spec.label() + " has several input ports, so its format must be port=value.");
    }
  }

  /** Starts a driver for a run. */
  public PortDriver open(DriverSpec spec, PortDriver.Host host) {
    check(spec);
    InetSocketAddress named = addresses.admit(spec.address());
    try {
      InetSocketAddress address = new InetSocketAddress(named.getHostString(), named.getPort());
      if (address.isUnresolved()) {
        throw new UnknownHostException("unknown host");
      }
      return new PortDriver(spec, transport(spec), address, host);
    } catch (IOException e) {
      throw new RequestRefusedException(
          RequestRefusedException.Reason.FARM,
          spec.label() + " cannot start (" + e.getMessage() + "): choose another address.");
    }
  }

  private Transport transport(DriverSpec spec) {
    Transport transport = kinds.get(spec.kind());
    if (transport == null) {
      throw RequestRefusedException.usage(
          "There is no driver of kind '"
              + spec.kind()
              + "'. This server has "
              + String.join(", ", kinds.keySet())
              + ".");
    }
    return transport;
  }
}
