package devsoa.wsdl;

import jakarta.xml.ws.WebServiceException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.time.Duration;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.apache.cxf.transport.http.HTTPException;
import org.jspecify.annotations.Nullable;

/**
 * Posts ready-made SOAP envelopes to one service, for answers that are too bulky for JAXB. It
 * connects, authenticates and fails as the clients of {@link SoapClients} do.
 */
public final class EnvelopePost {
  private final URL url;
  private final String authorization;
  private final Duration connectTimeout;
  private final Duration timeout;
  private final @Nullable SSLSocketFactory tls;

  EnvelopePost(
      URI service,
      String token,
      Duration connectTimeout,
      Duration timeout,
      @Nullable SSLSocketFactory tls) {
    try {
      url = service.toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
    authorization = SoapClients.authorization(token);
    this.connectTimeout = connectTimeout;
    this.timeout = timeout;
    this.tls = tls;
  }

  /**
   * Gives the envelope that comes back, which may hold a fault.
   *
   * @throws WebServiceException if none does
   */
  public byte[] post(byte[] envelope) {
    try {
      HttpURLConnection http = (HttpURLConnection) url.openConnection();
      if (tls != null && http instanceof HttpsURLConnection https) {
        https.setSSLSocketFactory(tls);
      }
      http.setInstanceFollowRedirects(false);
      http.setConnectTimeout((int) connectTimeout.toMillis());
      http.setReadTimeout((int) Math.min(timeout.toMillis(), Integer.MAX_VALUE));
      http.setRequestProperty("Authorization", authorization);
      http.setRequestProperty("Content-Type", "text/xml; charset=UTF-8");
      http.setRequestProperty("SOAPAction", "\"\"");
      http.setDoOutput(true);
      try (OutputStream request = http.getOutputStream()) {
        request.write(envelope);
      }
      int status = http.getResponseCode();
      if (status < 0) {
        throw new IOException("the answer is cut short, or is not HTTP");
      }
      try (InputStream reply = status < 400 ? http.getInputStream() : http.getErrorStream()) {
        if (status != HttpURLConnection.HTTP_OK
            && status != HttpURLConnection.HTTP_INTERNAL_ERROR) {
          throw new HTTPException(status, http.getResponseMessage(), url);
        }
        return reply == null ? new byte[0] : reply.readAllBytes();
      }
    } catch (IOException e) {
      throw new WebServiceException(e);
    }
  }
}
