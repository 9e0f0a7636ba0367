package devsoa.wsdl;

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
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/** Parses PEM certificates, and builds the trust that clients and servers put in a farm's CA. */
public final class TlsTrust {

  private TlsTrust() {}

  /**
   * The certificates in the text of a PEM file, in order.
   *
   * @throws IllegalArgumentException if there is none, with a message that names the file
   */
  public static List<X509Certificate> parsePem(String text, Path file) {
    try {
      List<X509Certificate> certificates =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(text.getBytes(UTF_8)))
              .stream()
              .map(X509Certificate.class::cast)
              .toList();
      if (certificates.isEmpty()) {
        throw new CertificateException("empty");
      }
      return certificates;
    } catch (CertificateException e) {
      throw new IllegalArgumentException(
          file + " holds no certificate. Give a PEM file, such as those from `devsoa certs`.", e);
    }
  }

  /** Trust managers that accept these CAs and no others. */
  public static TrustManager[] trustManagers(List<X509Certificate> authorities)
      throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    for (X509Certificate authority : authorities) {
      store.setCertificateEntry("ca" + store.size(), authority);
    }
    TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
    factory.init(store);
    return factory.getTrustManagers();
  }
}
