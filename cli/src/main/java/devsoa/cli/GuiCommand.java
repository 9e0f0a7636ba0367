package devsoa.cli;

import devsoa.cli.terminal.ShutdownSignal;
import devsoa.common.DevsoaException;
import devsoa.common.LocalServers;
import devsoa.server.LocalFarm;
import devsoa.server.ServerLimits;
import devsoa.swing.DesktopClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code devsoa gui}: opens the desktop client, and lets it start local servers. */
@Command(name = "gui", description = "Open the desktop client.")
final class GuiCommand implements Runnable {

  private final ShutdownSignal signal;

  @Parameters(paramLabel = "PATH", arity = "0..1", description = "A model to open.")
  @Nullable Path model;

  GuiCommand(ShutdownSignal signal) {
    this.signal = signal;
  }

  @Override
  public void run() {
    if (model != null && Files.notExists(model)) {
      throw DevsoaException.usage("There is no file or folder " + model + ". Check the path.");
    }
    List<LocalServers> started = new CopyOnWriteArrayList<>();
    // Swing cannot close the window during JVM shutdown, so the servers are stopped directly.
    signal.onSignal(
        () -> {
          started.forEach(LocalServers::close);
          signal.commandFinished();
        });
    String examples = System.getProperty("devsoa.examples");
    DesktopClient.open(
        count -> {
          LocalServers servers = new LocalFarm(count, ServerLimits.DEFAULT);
          started.add(servers);
          return servers;
        },
        examples == null ? null : Path.of(examples),
        model);
  }
}
