package devsoa.client;

import devsoa.client.errors.DevsoaException;
import devsoa.client.settings.TextFileReader;
import devsoa.wsdl.TlsTrust;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import javax.net.ssl.SSLContext;

/** Makes a client trust the CA certificates in a PEM file. */
public final class PemCertificates {

  private PemCertificates() {}

  /** A client's TLS context that trusts only the CAs in this file. */
  public static SSLContext sslContext(Path file) {
    String pem = TextFileReader.read(file, "the certificate");
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, TlsTrust.trustManagers(TlsTrust.parsePem(pem, file)), null);
      return context;
    } catch (IllegalArgumentException e) {
      throw new DevsoaException(DevsoaException.Kind.USAGE, String.valueOf(e.getMessage()), e);
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("This JDK lacks the standard TLS algorithms.", e);
    }
  }
}
