package devsoa.server.access;

import devsoa.common.DevsoaException;
import devsoa.common.PemCertificates;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.regex.Pattern;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;

/** A farm's own certificate authority, kept in a folder beside the certificates it has issued. */
public record FarmCertificateAuthority(Path folder) {

  private static final Duration CA_VALIDITY = Duration.ofDays(7300);
  private static final Pattern HOST = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9_.-]{0,252}");

  /** The CA's certificate, which clients need in order to trust the farm. */
  public Path certificate() {
    return folder.resolve("ca.pem");
  }

  /** The CA's private key. Whoever has it can issue certificates for new members. */
  public Path key() {
    return folder.resolve("ca-key.pem");
  }

  /**
   * Issues one server a certificate for both ends of TLS. Creates the CA if there is none.
   *
   * @param names the host names and addresses that the server is reached by; the first names the
   *     folder
   */
  public TlsFolder issue(List<String> names, Duration validity) {
    GeneralName[] alternatives =
        names.stream().map(FarmCertificateAuthority::alternativeName).toArray(GeneralName[]::new);
    TlsFolder issued = new TlsFolder(folder.resolve(names.get(0).replace(':', '_')));
    try {
      if (Files.notExists(certificate())) {
        createCa();
      }
      X509Certificate authority = PemCertificates.read(certificate()).get(0);
      PrivateKey signer = TlsFolder.readKey(key(), authority);
      KeyPair keys = newKeys();
      X500Name issuer = X500Name.getInstance(authority.getSubjectX500Principal().getEncoded());
      KeyPurposeId[] purposes = {KeyPurposeId.id_kp_serverAuth, KeyPurposeId.id_kp_clientAuth};
      X509v3CertificateBuilder builder =
          certificateBuilder(issuer, new X500Name("CN=devsoa server"), keys.getPublic(), validity)
              .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
              .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))
              .addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(purposes))
              .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(alternatives))
              .addExtension(
                  Extension.authorityKeyIdentifier,
                  false,
                  new JcaX509ExtensionUtils()
                      .createAuthorityKeyIdentifier(authority.getPublicKey()));
      TlsFolder.writeKey(issued.key(), keys.getPrivate());
      TlsFolder.writeCertificate(issued.certificate(), sign(builder, signer));
      TlsFolder.writeCertificate(issued.caCertificate(), authority);
      return issued;
    } catch (IOException e) {
      throw DevsoaException.file("write certificates to", folder, e);
    } catch (GeneralSecurityException | OperatorCreationException e) {
      throw DevsoaException.usage(
          "The CA in " + folder + " cannot sign: " + e.getMessage() + ".", e);
    }
  }

  private void createCa() throws IOException, GeneralSecurityException, OperatorCreationException {
    KeyPair keys = newKeys();
    X500Name name = new X500Name("CN=devsoa farm " + AccessTokens.create().substring(0, 8));
    X509v3CertificateBuilder builder =
        certificateBuilder(name, name, keys.getPublic(), CA_VALIDITY)
            .addExtension(Extension.basicConstraints, true, new BasicConstraints(0))
            .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign));
    TlsFolder.writeKey(key(), keys.getPrivate());
    TlsFolder.writeCertificate(certificate(), sign(builder, keys.getPrivate()));
  }

  private static GeneralName alternativeName(String host) {
    if (IPAddress.isValid(host)) {
      return new GeneralName(GeneralName.iPAddress, host);
    } else if (HOST.matcher(host).matches()) {
      return new GeneralName(GeneralName.dNSName, host);
    }
    throw DevsoaException.usage(
        "'" + host + "' is not a host name or an IP address. Give it without scheme or port.");
  }

  private static KeyPair newKeys() throws GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
    generator.initialize(new ECGenParameterSpec("secp256r1"));
    return generator.generateKeyPair();
  }

  /** Validity starts yesterday, so that a machine whose clock is behind accepts the certificate. */
  private static X509v3CertificateBuilder certificateBuilder(
      X500Name issuer, X500Name subject, PublicKey key, Duration validity)
      throws IOException, GeneralSecurityException {
    Instant now = Instant.now();
    return new JcaX509v3CertificateBuilder(
            issuer,
            new BigInteger(127, new SecureRandom()),
            Date.from(now.minus(Duration.ofDays(1))),
            Date.from(now.plus(validity)),
            subject,
            key)
        .addExtension(
            Extension.subjectKeyIdentifier,
            false,
            new JcaX509ExtensionUtils().createSubjectKeyIdentifier(key));
  }

  private static X509Certificate sign(X509v3CertificateBuilder builder, PrivateKey signer)
      throws OperatorCreationException, CertificateException {
    return new JcaX509CertificateConverter()
        .getCertificate(
            builder.build(new JcaContentSignerBuilder("SHA256withECDSA").build(signer)));
  }
}
