package devsoa.swing.state;

import devsoa.client.FarmClient;
import devsoa.client.FarmClientFactory;
import devsoa.swing.rundata.DisplayFormat;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A server in the user's list, with the result of its last check. */
public final class ServerEntry {
  private final String address;
  private final boolean local;
  private final String token;
  private final boolean keepsToken;
  boolean enabled = true;
  boolean checking;

  /** Null while the server does not answer. */
  @Nullable Duration roundTrip;

  String problem = "";
  private @Nullable FarmClient client;
  private @Nullable FarmClient anonymous;

  ServerEntry(String address, boolean local, String token, boolean keepsToken) {
    this.address = address;
    this.local = local;
    this.token = token;
    this.keepsToken = keepsToken && !token.isEmpty();
  }

  /** The client with this entry's token, or else with the user's default token. Blocks. */
  synchronized FarmClient client(FarmClientFactory clientFactory) {
    if (client == null) {
      client =
          token.isEmpty() ? clientFactory.connect(address) : clientFactory.connect(address, token);
    }
    return client;
  }

  /** Measures the round-trip time without sending a token. Blocks, and is not thread-safe. */
  Duration ping(FarmClientFactory clientFactory) {
    if (anonymous == null) {
      anonymous = clientFactory.connect(address, "");
    }
    return anonymous.ping();
  }

  public String address() {
    return address;
  }

  /** Whether this window started the server. */
  public boolean isLocal() {
    return local;
  }

  public String token() {
    return token;
  }

  public boolean keepsToken() {
    return keepsToken;
  }

  public boolean isEnabled() {
    return enabled;
  }

  /** Why the last check failed; empty if it succeeded or none has finished. */
  public String problem() {
    return problem;
  }

  /** The text of the status column: the round-trip time, or why there is none. */
  public String status() {
    if (!problem.isEmpty()) {
      return roundTrip == null ? "no answer" : "refused";
    }
    return roundTrip == null ? "checking…" : DisplayFormat.millis(roundTrip.toNanos() / 1e9);
  }
}
