import devsoa.client.FarmClient;
import devsoa.client.FarmClientFactory;
import devsoa.client.RemoteRun;
import devsoa.client.UserEnvironment;
import devsoa.client.folder.ModelFolder;
import devsoa.client.results.RunEvent;
import devsoa.client.results.RunState;
import devsoa.client.results.RunStatus;
import devsoa.client.settings.RunSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/** A client that stays up, for measuring servers without the start of a JVM in every figure. */
final class Clients implements AutoCloseable {
  private final FarmClientFactory factory;
  private final FarmClient farm;

  Clients(Bench bench, String server) {
    factory =
        new FarmClientFactory(
            new UserEnvironment(Map.of("DEVSOA_HOME", bench.file("home").toString())));
    farm = factory.connect(server, bench.token);
  }

  String upload(Path folder, RunSettings settings) {
    String modelId = farm.upload(new ModelFolder(List.of(folder), List.of()).read(), settings);
    Bench.require(farm.compile(modelId, settings).ok(), folder + " does not compile.");
    return modelId;
  }

  RemoteRun start(String modelId, RunSettings settings) {
    return farm.start(modelId, settings);
  }

  /** Runs a model, which must finish, and returns what it printed. */
  String run(String modelId, RunSettings settings) {
    return console(events(start(modelId, settings)));
  }

  /** All events of a run, which must finish. */
  static List<RunEvent> events(RemoteRun run) {
    List<RunEvent> all = new ArrayList<>();
    RunStatus end =
        run.follow(
            new RemoteRun.Listener() {
              @Override
              public void events(List<RunEvent> events) {
                all.addAll(events);
              }

              @Override
              public void status(RunStatus status) {}
            });
    Bench.require(end.state() == RunState.FINISHED, "A run ended as " + end);
    return all;
  }

  static String console(List<RunEvent> events) {
    StringBuilder console = new StringBuilder();
    for (RunEvent event : events) {
      if (event instanceof RunEvent.Console printed) {
        console.append(printed.text());
      }
    }
    return console.toString();
  }

  /** Returns when the run has completed this iteration, or has ended. It must not fail. */
  static void awaitIteration(RemoteRun run, long iteration) {
    RunStatus status = run.status();
    while (status.iterations() < iteration && !status.state().hasEnded()) {
      LockSupport.parkNanos(100_000_000);
      status = run.status();
    }
    Bench.require(status.state() != RunState.FAILED, "A run failed: " + status.error());
  }

  @Override
  public void close() {
    factory.close();
  }
}
