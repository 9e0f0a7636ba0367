package devsoa.main;

import static devsoa.main.Await.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.main.coordination.RunController;
import devsoa.main.coordination.RunListener;
import devsoa.main.coordination.RunOutcome;
import devsoa.main.requests.RunSpec;
import devsoa.main.runs.ModelDeployer;
import devsoa.protocol.Event;
import devsoa.protocol.Reply;
import devsoa.simulation.partitions.Partition;
import devsoa.simulation.workers.WrittenFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/** A run with real workers, which a test controls directly. Read its fields after it has ended. */
final class ControlledRun implements RunListener {
  /** Console, trace rows and structure changes, in order. */
  final StringBuilder output = new StringBuilder();

  final List<String> notices = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final List<String> files = new ArrayList<>();
  final Map<String, String> placement = new TreeMap<>();
  final RunController controller;
  private final CompletableFuture<RunOutcome> outcome;

  ControlledRun(ModelDeployer models, RunSpec spec, Path snapshotFolder) {
    controller =
        models.newController(
            UUID.randomUUID().toString(),
            spec,
            models.compile(spec).requireBuild().root(),
            this,
            Optional.of(snapshotFolder));
    outcome = CompletableFuture.supplyAsync(controller::run, task -> new Thread(task).start());
  }

  /** Steps a paused run from one iteration to another. */
  void step(long from, long to) {
    controller.step(to - from);
    eventually(() -> outcome.isDone() || controller.progress().iterations() >= to);
  }

  RunOutcome runToEnd() {
    controller.resume();
    return outcome.join();
  }

  @Override
  public void built(Reply.Built built, List<String> servers) {
    built.placement().forEach(at -> placement.put(at.component(), servers.get(at.partition())));
  }

  @Override
  public void notice(String text) {
    notices.add(text);
  }

  @Override
  public void events(List<Event> events) {
    for (Event event : events) {
      if (event instanceof Event.Console console) {
        output.append(console.text());
      } else if (event instanceof Event.Warning warning) {
        warnings.add(warning.text());
      } else if (event instanceof Event.Trace row) {
        output.append(row).append('\n');
      } else if (event instanceof Event.StructureChange change) {
        output.append(change.stamp()).append(change.kind()).append(change.component()).append('\n');
      }
    }
  }

  @Override
  public void files(String server, List<WrittenFile> written, Partition source) {
    for (WrittenFile file : written) {
      ByteArrayOutputStream content = new ByteArrayOutputStream();
      try {
        source.copy(file.path(), content);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      files.add(file.path() + ": " + content.toString(UTF_8));
    }
  }
}
