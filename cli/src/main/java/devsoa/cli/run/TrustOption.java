package devsoa.cli.run;

import devsoa.client.Connector;
import devsoa.client.Home;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Says whom a client trusts to vouch for servers. */
final class TrustOption {

  @Option(
      names = "--ca",
      paramLabel = "FILE",
      order = 900,
      scope = CommandLine.ScopeType.INHERIT,
      description =
          "The farm's CA certificate, for https servers. Default: DEVSOA_CA, or ~/.devsoa/ca.pem.")
  @Nullable Path authority;

  Connector connector(Home home) {
    return authority == null ? new Connector(home) : new Connector(home, authority);
  }
}
