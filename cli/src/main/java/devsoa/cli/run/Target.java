package devsoa.cli.run;

import devsoa.cli.server.LocalFarm;
import devsoa.cli.shell.Session;
import devsoa.cli.shell.Terminal;
import devsoa.cli.shell.Words;
import devsoa.client.Connector;
import devsoa.client.DevsoaException;
import devsoa.client.FarmClient;
import devsoa.client.LocalServers;
import devsoa.client.folder.ModelFolder;
import devsoa.client.results.Compilation;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The servers that a command works on: running ones, or local ones that last as long as it. */
final class Target implements AutoCloseable {

  /** A compiled model, with what compiling it took and drew. */
  record Built(String modelId, double seconds, List<String> warnings) {}

  private final FarmClient client;
  private final RunSettings settings;
  private final @Nullable LocalServers local;

  private Target(FarmClient client, RunSettings settings, @Nullable LocalServers local) {
    this.client = client;
    this.settings = settings;
    this.local = local;
  }

  /** From here on a signal interrupts this thread, so that whatever was started is stopped. */
  static Target open(RunSettings settings, ModelOptions options, Session session) {
    session.interruption().interruptThisThread();
    List<String> servers = settings.all(Setting.SERVERS);
    if (!servers.isEmpty()) {
      FarmClient client = options.trust.connector(session.home()).connect(servers.get(0));
      return new Target(client, settings, null);
    }
    session.terminal().progress("Starting...");
    CompletableFuture<Connector> connector =
        CompletableFuture.supplyAsync(
            () -> {
              Connector prepared = new Connector(session.home(), null);
              prepared.prepare();
              return prepared;
            });
    LocalServers local =
        LocalFarm.start(settings.get(Setting.NODES).orElse(1), options.localLimits());
    try {
      return new Target(
          connector.join().connect(local.addresses().get(0), local.token()),
          settings.without(Setting.NODES).with(Setting.SERVERS, local.addresses()),
          local);
    } catch (RuntimeException e) {
      local.close();
      throw e;
    }
  }

  FarmClient client() {
    return client;
  }

  /** The settings, with the local servers' addresses if there are any. */
  RunSettings settings() {
    return settings;
  }

  Optional<LocalServers> local() {
    return Optional.ofNullable(local);
  }

  /** Uploads and compiles the model, and shows the compiler's warnings. */
  static Built build(
      FarmClient client, ModelFolder.Contents model, RunSettings settings, Terminal terminal) {
    List<String> warnings = new ArrayList<>(model.warnings());
    warnings.forEach(terminal::warn);
    terminal.progress("Uploading " + Words.count(model.files().size(), "file") + "...");
    String modelId = client.upload(model, settings);
    terminal.progress("Compiling...");
    long begun = System.nanoTime();
    Compilation compilation = client.compile(modelId, settings);
    double seconds = (System.nanoTime() - begun) / 1e9;
    Diagnostics diagnostics = new Diagnostics(compilation.diagnostics(), model::locate);
    diagnostics.warnings().forEach(terminal::warn);
    warnings.addAll(diagnostics.warnings());
    if (!compilation.ok()) {
      throw new DevsoaException(DevsoaException.Kind.MODEL, diagnostics.errors(), null);
    }
    return new Built(modelId, seconds, warnings);
  }

  @Override
  public void close() {
    if (local != null) {
      // An interruption has done its work by now, and must not cut the cleaning up short.
      Thread.interrupted();
      local.close();
    }
  }
}
