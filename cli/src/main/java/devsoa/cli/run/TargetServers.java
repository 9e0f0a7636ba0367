package devsoa.cli.run;

import devsoa.cli.terminal.CommandContext;
import devsoa.cli.terminal.Terminal;
import devsoa.cli.terminal.TerminalFormat;
import devsoa.client.FarmClient;
import devsoa.client.FarmClientFactory;
import devsoa.client.folder.ModelFolder;
import devsoa.client.results.CompilationInfo;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.common.DevsoaException;
import devsoa.common.LocalServers;
import devsoa.server.LocalFarm;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The servers that a command uses: running servers, or local servers that stop when it closes.
 *
 * @param settings the command's settings, with the local servers' addresses if there are any
 */
record TargetServers(FarmClient client, RunSettings settings, @Nullable LocalServers local)
    implements AutoCloseable {

  /** A compiled model's id, compile time, printed warnings and diagnostics. */
  record CompileOutcome(
      String modelId,
      double seconds,
      List<String> warnings,
      List<CompilationInfo.Diagnostic> diagnostics) {}

  /**
   * Connects to the servers, or starts local servers. From now on a signal interrupts this thread,
   * so that the command unwinds and stops what it started.
   */
  static TargetServers open(
      RunSettings settings, RunAndExperimentFlags options, CommandContext context) {
    context.signal().interruptThisThread();
    List<String> servers = settings.all(Setting.SERVERS);
    if (!servers.isEmpty()) {
      FarmClient client =
          options.trust.clientFactory(context.environment()).connect(servers.get(0));
      return new TargetServers(client, settings, null);
    }
    context.terminal().progress("Starting...");
    CompletableFuture<FarmClientFactory> factory =
        CompletableFuture.supplyAsync(
            () -> {
              FarmClientFactory prepared = new FarmClientFactory(context.environment(), null);
              prepared.warmUp();
              return prepared;
            });
    LocalServers local =
        new LocalFarm(settings.get(Setting.NODES).orElse(1), options.localLimits());
    try {
      return new TargetServers(
          factory.join().connect(local.addresses().get(0), local.token()),
          settings.without(Setting.NODES).with(Setting.SERVERS, local.addresses()),
          local);
    } catch (RuntimeException e) {
      local.close();
      throw e;
    }
  }

  void formLocalFarm() {
    if (local != null) {
      local.formFarm();
    }
  }

  /** Uploads and compiles the model, and shows the compiler's warnings. */
  static CompileOutcome uploadAndCompile(
      FarmClient client, ModelFolder.Contents model, RunSettings settings, Terminal terminal) {
    model.warnings().forEach(terminal::warn);
    terminal.progress("Uploading " + TerminalFormat.count(model.files().size(), "file") + "...");
    return compile(client, client.upload(model, settings), model, settings, terminal);
  }

  /** Compiles a stored model, and shows the compiler's warnings with the paths of {@code model}. */
  static CompileOutcome compile(
      FarmClient client,
      String modelId,
      ModelFolder.Contents model,
      RunSettings settings,
      Terminal terminal) {
    List<String> warnings = new ArrayList<>(model.warnings());
    terminal.progress("Compiling...");
    long start = System.nanoTime();
    CompilationInfo compilation = client.compile(modelId, settings);
    double seconds = (System.nanoTime() - start) / 1e9;
    var diagnostics = new CompilerDiagnosticsText(compilation.diagnostics(), model::locate);
    diagnostics.warnings().forEach(terminal::warn);
    warnings.addAll(diagnostics.warnings());
    if (!compilation.ok()) {
      throw new DevsoaException(DevsoaException.Kind.MODEL, diagnostics.errors(), null);
    }
    return new CompileOutcome(modelId, seconds, warnings, compilation.diagnostics());
  }

  @Override
  public void close() {
    if (local != null) {
      // Clears the interrupt flag, so that a signal does not cut the clean-up short.
      Thread.interrupted();
      local.close();
    }
  }
}
