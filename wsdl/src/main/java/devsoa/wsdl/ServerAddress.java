package devsoa.wsdl;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;

/**
 * Where a server listens. Parsing is canonical, so equal addresses compare equal, and {@link
 * #toString} parses back to the same address.
 *
 * @param secure whether the server speaks TLS
 * @param host a lower-case name or a literal address; an IPv6 literal is in brackets
 * @param prefix the path in front of {@code /devsoa} behind a proxy; usually empty
 */
public record ServerAddress(boolean secure, String host, int port, String prefix) {
  private static final int DEFAULT_PORT = 8080;

  /**
   * Reads {@code host:port}, a bare host (port 8080), or an http or https URL, which may be that of
   * either service or of its WSDL.
   *
   * @throws IllegalArgumentException with a sentence for the user
   */
  public static ServerAddress parse(String text) {
    String trimmed = text.strip();
    boolean url = trimmed.contains("://");
    URI uri;
    try {
      uri = new URI(url ? trimmed : "http://" + trimmed);
    } catch (URISyntaxException e) {
      throw malformed(text);
    }
    boolean secure = "https".equalsIgnoreCase(uri.getScheme());
    if (!secure && !"http".equalsIgnoreCase(uri.getScheme())) {
      throw malformed(text);
    }
    if (uri.getRawUserInfo() != null) {
      throw new IllegalArgumentException(
          "A server address cannot hold a credential: put the token in DEVSOA_TOKEN.");
    }
    int port = uri.getPort();
    if (uri.getHost() == null || port == 0 || port > 0xffff) {
      throw malformed(text);
    }
    if (port < 0) {
      port = url ? (secure ? 443 : 80) : DEFAULT_PORT;
    }
    String prefix = uri.getRawPath().replaceFirst("(/devsoa/(Main|Simulation)Service)?/*$", "");
    return new ServerAddress(secure, uri.getHost().toLowerCase(Locale.ROOT), port, prefix);
  }

  private static IllegalArgumentException malformed(String text) {
    return new IllegalArgumentException(
        "'" + text + "' is not a server address: write host:port, or an http or https URL.");
  }

  /** The URL of a path on this server, such as {@code /health}. */
  public URI url(String path) {
    return URI.create((secure ? "https://" : "http://") + host + ":" + port + prefix + path);
  }

  /** {@code host:port} for plain HTTP without a prefix, otherwise the URL. */
  @Override
  public String toString() {
    return secure || !prefix.isEmpty() ? url("").toString() : host + ":" + port;
  }
}
