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
import java.util.List;
import java.util.Map;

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

  /** Runs a model, which must finish, and returns what it printed. */
  String run(String modelId, RunSettings settings) {
    StringBuilder console = new StringBuilder();
    RunStatus end =
        farm.start(modelId, settings)
            .follow(
                new RemoteRun.Listener() {
                  @Override
                  public void events(List<RunEvent> events) {
                    for (RunEvent event : events) {
                      if (event instanceof RunEvent.Console printed) {
                        console.append(printed.text());
                      }
                    }
                  }

                  @Override
                  public void status(RunStatus status) {}
                });
    Bench.require(end.state() == RunState.FINISHED, "A run ended as " + end);
    return console.toString();
  }

  @Override
  public void close() {
    factory.close();
  }
}
