package devsoa.cli.flags;

import devsoa.client.FarmClientFactory;
import devsoa.client.UserEnvironment;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The flag {@code --ca}: the CA that a client trusts. */
public final class CaCertificateFlag {

  @Option(
      names = "--ca",
      paramLabel = "FILE",
      order = 900,
      scope = CommandLine.ScopeType.INHERIT,
      description =
          "The farm's CA certificate, for https servers. Default: DEVSOA_CA, or ~/.devsoa/ca.pem.")
  @Nullable Path caCertificate;

  public FarmClientFactory clientFactory(UserEnvironment environment) {
    return caCertificate == null
        ? new FarmClientFactory(environment)
        : new FarmClientFactory(environment, caCertificate);
  }
}
