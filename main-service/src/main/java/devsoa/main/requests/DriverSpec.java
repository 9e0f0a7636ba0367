package devsoa.main.requests;

import java.util.List;

/**
 * Asks for ports to be joined to lines of text on a socket.
 *
 * @param component the path below the root whose ports are meant; empty for the root
 * @param bare whether a line is the value alone, rather than {@code PORT=VALUE}
 */
public record DriverSpec(
    String kind,
    String address,
    String component,
    List<String> inputs,
    List<String> outputs,
    boolean bare) {
  public DriverSpec {
    inputs = List.copyOf(inputs);
    outputs = List.copyOf(outputs);
  }

  /** How messages name it. */
  public String label() {
    return "Driver " + kind + " " + address;
  }
}
