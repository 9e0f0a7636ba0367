package devsoa.cli.admin;

import devsoa.cli.flags.FlagConverter;
import devsoa.cli.terminal.Terminal;
import devsoa.client.settings.ValueParsers;
import devsoa.server.access.FarmCertificateAuthority;
import devsoa.server.access.TlsFolder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code devsoa certs}: makes a farm's CA and its servers' certificates. */
@Command(
    name = "certs",
    description = "Make a farm's CA, and a TLS certificate for each of its servers.",
    footer = "  devsoa certs --out farm lab1.example.org,192.0.2.11 lab2.example.org")
public final class CertsCommand implements Runnable {

  private final Terminal terminal;

  @Parameters(
      paramLabel = "HOST",
      arity = "1..*",
      description =
          "A server's host name or address. Join several names of one server with commas.")
  List<String> hosts = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where they go. A CA that is there is used again. Default: farm-certs.")
  Path out = Path.of("farm-certs");

  @Option(
      names = "--days",
      paramLabel = "N",
      converter = Days.class,
      description = "How long the servers' certificates last. Default: 825.")
  long days = 825;

  /** Parses {@code --days}, up to the validity of the CA. */
  static final class Days extends FlagConverter<Long> {
    Days() {
      super(ValueParsers.wholeNumber(1, 7300));
    }
  }

  public CertsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    FarmCertificateAuthority authority = new FarmCertificateAuthority(out);
    for (String host : hosts) {
      TlsFolder issued = authority.issue(List.of(host.split(",", -1)), Duration.ofDays(days));
      terminal.info(
          "For %s: copy %s there, and give it to `devsoa serve --tls`."
              .formatted(host, issued.folder()));
    }
    terminal.info(
        "For clients: give "
            + authority.certificate()
            + " to --ca, or copy it to ~/.devsoa/ca.pem.");
    terminal.info("Keep " + authority.key() + " secret. No server needs it.");
  }
}
