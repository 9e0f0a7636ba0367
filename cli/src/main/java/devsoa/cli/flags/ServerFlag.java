package devsoa.cli.flags;

import devsoa.client.FarmClient;
import devsoa.client.UserEnvironment;
import devsoa.client.settings.RunSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flag {@code --servers} of the commands that query one server. */
public final class ServerFlag {

  @Option(
      names = "--servers",
      paramLabel = "ADDRESS",
      order = 899,
      scope = CommandLine.ScopeType.INHERIT,
      description =
          "The server to ask; of a list, the first. Default: DEVSOA_SERVER, or 127.0.0.1:8080.")
  @Nullable String servers;

  @Mixin CaCertificateFlag trust = new CaCertificateFlag();

  public FarmClient connect(UserEnvironment environment) {
    return connect(
        environment, servers == null ? RunSettings.ALL_SERVERS : servers.split(",", -1)[0]);
  }

  public FarmClient connect(UserEnvironment environment, String address) {
    return trust.clientFactory(environment).connect(address);
  }
}
