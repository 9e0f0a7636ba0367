package devsoa.main.drivers;

import devsoa.main.requests.RequestRefusedException;
import devsoa.protocol.IoDriverSpec;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.ServiceLoader;

/** Checks and opens drivers, using the server's transports and its list of allowed addresses. */
public final class DriverFactory {
  private final DriverAllowList allowList;
  private final Map<String, Transport> transports = new LinkedHashMap<>();

  public DriverFactory(DriverAllowList allowList) {
    this.allowList = allowList;
    add(new TcpClientTransport());
    add(new TcpListenerTransport());
    add(new UdpTransport(false));
    add(new UdpTransport(true));
    ServiceLoader.load(Transport.class).forEach(this::add);
  }

  private void add(Transport transport) {
    transports.put(transport.kind(), transport);
  }

  /** Throws if the driver could not run on this server. This makes no network access. */
  public void check(IoDriverSpec spec) {
    transport(spec);
    allowList.requireAllowed(spec.address());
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
  public LineProtocolDriver open(IoDriverSpec spec, LineProtocolDriver.Host host) {
    check(spec);
    InetSocketAddress allowed = allowList.requireAllowed(spec.address());
    try {
      InetSocketAddress address = new InetSocketAddress(allowed.getHostString(), allowed.getPort());
      if (address.isUnresolved()) {
        throw new UnknownHostException("unknown host");
      }
      return new LineProtocolDriver(spec, transport(spec), address, host);
    } catch (IOException e) {
      throw RequestRefusedException.farm(
          spec.label() + " cannot start (" + e.getMessage() + "): choose another address.");
    }
  }

  private Transport transport(IoDriverSpec spec) {
    Transport transport = transports.get(spec.kind());
    if (transport == null) {
      throw RequestRefusedException.usage(
          "There is no driver of kind '%s'. This server has %s."
              .formatted(spec.kind(), String.join(", ", transports.keySet())));
    }
    return transport;
  }
}
