package devsoa.cli.admin;

import devsoa.cli.flags.ServerFlag;
import devsoa.cli.terminal.CommandContext;
import devsoa.cli.terminal.TextTable;
import devsoa.client.output.NumberRounding;
import devsoa.client.results.ServerStatusInfo;
import devsoa.client.results.UnfinishedWorkInfo;
import devsoa.wsdl.ServerAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code devsoa servers}: lists the servers of a farm, or drains one. */
@Command(
    name = "servers",
    description = "List a server's peers and the members of its farm, with cores, load and state.",
    footer = {"  devsoa servers --servers lab1:8080", "  devsoa servers drain lab2:8080"})
public final class ServersCommand implements Runnable {

  private final CommandContext context;

  @Mixin ServerFlag server = new ServerFlag();

  public ServersCommand(CommandContext context) {
    this.context = context;
  }

  @Override
  public void run() {
    var table = new TextTable("SERVER", "STATE", "MEMBER", "CORES", "RUNS", "SLOTS", "LOAD");
    for (ServerStatusInfo known : server.connect(context.environment()).servers()) {
      table.row(
          known.address(),
          known.state(),
          known.member() ? "yes" : "no",
          formatNumber(known.cores()),
          formatNumber(known.runs()),
          formatNumber(known.slots()),
          formatNumber(known.load()));
    }
    context.terminal().print(table.text());
  }

  @Command(
      name = "drain",
      description =
          "Make a server refuse new work, finish or hand over what it has, and leave its farm. Lists what it waits for.")
  void drain(
      @Parameters(paramLabel = "ADDRESS", description = "The server to drain.")
          ServerAddress address) {
    List<UnfinishedWorkInfo> unfinished =
        server.connect(context.environment(), address.toString()).drain();
    String when = unfinished.isEmpty() ? "now." : "when these have ended or moved away:";
    context.terminal().info(address + " takes no new work, and leaves its farm " + when);
    for (UnfinishedWorkInfo work : unfinished) {
      String where = work.coordinator() == null ? "" : ", coordinated by " + work.coordinator();
      context.terminal().info("  " + work.kind() + " " + work.id() + " of " + work.user() + where);
    }
  }

  private static String formatNumber(@Nullable Number number) {
    return number == null
        ? "-"
        : NumberRounding.toDigits(Math.round(number.doubleValue() * 100) / 100.0, 9);
  }
}
