package devsoa.swing.state;

import devsoa.client.FarmClient;
import devsoa.client.FarmClientFactory;
import devsoa.swing.rundata.DisplayFormat;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A server in the user's list, and what was last heard of it. */
public final class ServerEntry {
  private final String address;
  private final boolean local;
  private final String token;
  private final boolean keepsToken;
  boolean enabled = true;
  boolean checking;

  /** Null while it does not answer. */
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

  /** It blocks. Without a token of its own, the user's usual one is taken. */
  synchronized FarmClient client(FarmClientFactory connector) {
    if (client == null) {
      client = token.isEmpty() ? connector.connect(address) : connector.connect(address, token);
    }
    return client;
  }

  /** It blocks, and sends no token. Only one thread at a time asks. */
  Duration ping(FarmClientFactory connector) {
    if (anonymous == null) {
      anonymous = connector.connect(address, "");
    }
    return anonymous.ping();
  }

  public String address() {
    return address;
  }

  /** Whether this window started it. */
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

  /** Why it cannot be used; empty if nothing is known against it. */
  public String problem() {
    return problem;
  }

  /** A word or two on how it is. */
  public String status() {
    if (!problem.isEmpty()) {
      return roundTrip == null ? "no answer" : "refused";
    }
    return roundTrip == null ? "checking…" : DisplayFormat.millis(roundTrip.toNanos() / 1e9);
  }
}
