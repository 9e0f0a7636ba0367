package devsoa.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** Reads PEM certificates, and builds TLS contexts that trust a farm's own CA. */
public final class PemCertificates {

  private PemCertificates() {}

  /** The certificates of a PEM file, in order. There is at least one. */
  public static List<X509Certificate> read(Path file) {
    var pem =
        new ByteArrayInputStream(TextFileReader.read(file, "the certificate").getBytes(UTF_8));
    try {
      List<X509Certificate> certificates =
          CertificateFactory.getInstance("X.509").generateCertificates(pem).stream()
              .map(X509Certificate.class::cast)
              .toList();
      if (certificates.isEmpty()) {
        throw new CertificateException("empty");
      }
      return certificates;
    } catch (CertificateException e) {
      throw DevsoaException.usage(
          file + " holds no certificate. Give a PEM file, such as those from `devsoa certs`.", e);
    }
  }

  /**
   * A TLS context that trusts only the CAs in a PEM file.
   *
   * @param identity the key and certificate to present; a client has none
   */
  public static SSLContext sslContext(Path caFile, KeyManager... identity) {
    try {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      for (X509Certificate authority : read(caFile)) {
        store.setCertificateEntry("ca" + store.size(), authority);
      }
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(identity, trust.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("This JDK lacks the standard TLS algorithms.", e);
    }
  }
}
