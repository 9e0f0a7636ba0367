package devsoa.main.drivers;

import devsoa.main.requests.RequestRefusedException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The addresses that a server's operator allows drivers to use. Hosts are compared as written, so a
 * request cannot make the server look up a name of its own choosing.
 */
public final class DriverAllowList {

  /** For servers that a user starts for their own run. */
  public static final DriverAllowList ANY = of(List.of("*:*"));

  private static final int MAX_PORT = 0xffff;

  private record Range(String host, int low, int high) {
    private static final Pattern SYNTAX =
        Pattern.compile("(\\[[^]]+]|[^:\\s/]+):(?:\\*|(\\d{1,5})(?:-(\\d{1,5}))?)");

    static Range parse(String text, String hint) {
      Matcher parts = SYNTAX.matcher(text.strip());
      if (parts.matches()) {
        String host = parts.group(1).toLowerCase(Locale.ROOT);
        int low = parts.group(2) == null ? 1 : Integer.parseInt(parts.group(2));
        int single = parts.group(2) == null ? MAX_PORT : low;
        int high = parts.group(3) == null ? single : Integer.parseInt(parts.group(3));
        if (1 <= low && low <= high && high <= MAX_PORT) {
          return new Range(host.equals("localhost") ? "127.0.0.1" : host, low, high);
        }
      }
      throw new IllegalArgumentException("'" + text + "' is not a driver's address: " + hint);
    }

    boolean contains(Range requested) {
      return (host.equals("*") || host.equals(requested.host))
          && low <= requested.low
          && requested.high <= high;
    }
  }

  private final List<Range> allowed;

  private DriverAllowList(List<Range> allowed) {
    this.allowed = allowed;
  }

  /**
   * Reads {@code host:port}, {@code host:low-high} and {@code host:*}; the host may be {@code *}.
   *
   * @throws IllegalArgumentException with a sentence for the operator
   */
  public static DriverAllowList of(List<String> patterns) {
    String hint = "write HOST:PORT, HOST:LOW-HIGH or HOST:*.";
    return new DriverAllowList(patterns.stream().map(text -> Range.parse(text, hint)).toList());
  }

  /** Returns the address, unresolved, or throws if the operator does not allow it. */
  InetSocketAddress requireAllowed(String address) {
    Range requested;
    try {
      requested = Range.parse(address, "write HOST:PORT.");
    } catch (IllegalArgumentException e) {
      throw RequestRefusedException.usage(String.valueOf(e.getMessage()));
    }
    if (requested.low != requested.high || requested.host.equals("*")) {
      throw RequestRefusedException.usage(
          "A driver needs one host and one port, not '" + address + "'.");
    }
    if (allowed.stream().noneMatch(range -> range.contains(requested))) {
      throw new RequestRefusedException(
          RequestRefusedException.Reason.NOT_ALLOWED,
          "This server does not allow a driver on %s. Its operator can, with `devsoa serve --allow-driver %s`."
              .formatted(address, address));
    }
    return InetSocketAddress.createUnresolved(requested.host, requested.low);
  }
}
