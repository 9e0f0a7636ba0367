package devsoa.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.client.errors.DevsoaException;
import devsoa.client.settings.TextFileReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** Reads PEM certificates, and makes a client trust a farm's own CA. */
public final class PemCertificates {

  private PemCertificates() {}

  /** The certificates of a PEM file, in order. There is at least one. */
  public static List<X509Certificate> read(Path file) {
    byte[] pem = TextFileReader.read(file, "the certificate").getBytes(UTF_8);
    try {
      List<X509Certificate> certificates =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(pem))
              .stream()
              .map(X509Certificate.class::cast)
              .toList();
      if (certificates.isEmpty()) {
        throw new CertificateException("empty");
      }
      return certificates;
    } catch (CertificateException e) {
      throw new DevsoaException(
          DevsoaException.Kind.USAGE,
          file + " holds no certificate. Give a PEM file, such as those from `devsoa certs`.",
          e);
    }
  }

  /** Trust in the certificates of this PEM file, and in no others. */
  public static TrustManager[] trustManagers(Path authority) {
    try {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      for (X509Certificate certificate : read(authority)) {
        store.setCertificateEntry("ca" + store.size(), certificate);
      }
      TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
      factory.init(store);
      return factory.getTrustManagers();
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("This JDK lacks the standard TLS algorithms.", e);
    }
  }

  /** A client's TLS context that trusts only this CA. */
  public static SSLContext sslContext(Path authority) {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trustManagers(authority), null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JDK lacks the standard TLS algorithms.", e);
    }
  }
}
