package devsoa.main.experiments;

import devsoa.main.requests.Problem;
import devsoa.main.requests.Refusal;
import devsoa.main.requests.RunLimits;
import devsoa.main.requests.State;
import devsoa.main.storage.Json;
import devsoa.main.storage.Shelf;
import devsoa.main.threads.Afterwards;
import devsoa.simulation.Farm;
import devsoa.uploads.ModelStore;
import devsoa.wsdl.ServerAddress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The experiments that this server coordinates. Each user sees only their own. */
public final class Experiments implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Experiments.class);

  private final Shelf shelf;
  private final ModelStore models;
  private final Farm farm;
  private final Dispatcher dispatcher;
  private final RunLimits limits;
  private final Map<String, Experiment> experiments = new ConcurrentHashMap<>();

  /** Reads the experiments in {@code folder}. Those under way wait for {@link #resume}. */
  public Experiments(
      Path folder, ModelStore models, Farm farm, Dispatcher dispatcher, RunLimits limits)
      throws IOException {
    this.shelf = new Shelf(folder, "experiment.json");
    this.models = models;
    this.farm = farm;
    this.dispatcher = dispatcher;
    this.limits = limits;
    for (String id : shelf.sweep()) {
      try {
        ExperimentRecord record = Json.read(shelf.record(id), ExperimentRecord.class);
        experiments.put(id, open(record));
      } catch (IOException | RuntimeException e) {
        LOG.error(
            "Experiment {} is left out: {} is damaged ({})", id, shelf.folder(id), e.toString());
      }
    }
  }

  /** Takes up the experiments that were under way when the server last stopped. */
  public void resume() {
    for (Experiment experiment : experiments.values()) {
      if (!experiment.over().isDone()) {
        LOG.info("Experiment {}: resumed", experiment.id());
        launch(experiment);
      }
    }
  }

  /**
   * Starts an experiment.
   *
   * @param servers the members that may take part; empty for all
   */
  public synchronized String start(Subject subject, Design design, List<ServerAddress> servers)
      throws IOException {
    design.check(limits.experimentRuns());
    List<Experiment> own = of(subject.user());
    if (own.stream().filter(e -> !e.over().isDone()).count() >= limits.queuedRuns()) {
      throw new Refusal(
          Refusal.Reason.LIMIT,
          "You have " + limits.queuedRuns() + " experiments under way: wait, or cancel one.");
    }
    for (Experiment old :
        own.stream().filter(e -> e.over().isDone()).skip(limits.keptRuns() - 1L).toList()) {
      experiments.remove(old.id());
      shelf.remove(old.id());
    }
    String id = shelf.add();
    ExperimentRecord record =
        new ExperimentRecord(
            id,
            System.currentTimeMillis(),
            subject,
            design,
            servers.stream().map(ServerAddress::toString).toList(),
            State.RUNNING,
            new Summary(0, 0, List.of(), List.of(), List.of()),
            null,
            null);
    Json.replace(shelf.record(id), record);
    Experiment experiment = open(record);
    experiments.put(id, experiment);
    LOG.info(
        "Experiment {}: {} runs of {} for {}", id, design.total(), subject.root(), subject.user());
    launch(experiment);
    return id;
  }

  private Experiment open(ExperimentRecord record) throws IOException {
    return new Experiment(record, shelf, farm.peers().self().toString(), this::enlist);
  }

  private void launch(Experiment experiment) {
    Subject subject = experiment.record().subject();
    try {
      ModelStore.Hold hold = models.hold(subject.user(), subject.modelId());
      Afterwards.run(experiment.over(), hold::close);
      dispatcher.dispatch(experiment);
    } catch (RuntimeException e) {
      experiment.end(State.FAILED, Problem.of(e));
    }
  }

  private boolean enlist(ExperimentRecord experiment, String server) {
    ServerAddress address = farm.peers().find(ServerAddress.parse(server)).orElse(null);
    if (address == null
        || !(experiment.servers().isEmpty() || experiment.servers().contains(address.toString()))) {
      return false;
    }
    farm.send(experiment.subject().user(), experiment.subject().modelId(), address);
    return true;
  }

  public Experiment find(String user, String id) {
    Experiment experiment = experiments.get(id);
    if (experiment == null || !experiment.record().subject().user().equals(user)) {
      throw new Refusal(
          Refusal.Reason.NOT_FOUND, "You have no experiment '" + id + "' on this server.");
    }
    return experiment;
  }

  /** Newest first. */
  public List<Experiment> of(String user) {
    return experiments.values().stream()
        .filter(experiment -> experiment.record().subject().user().equals(user))
        .sorted(Comparator.comparingLong((Experiment e) -> e.record().submitted()).reversed())
        .toList();
  }

  public long underWay() {
    return experiments.values().stream().filter(e -> !e.over().isDone()).count();
  }

  @Override
  public void close() {
    for (Experiment experiment : experiments.values()) {
      try {
        experiment.suspend();
      } catch (IOException e) {
        LOG.error("Experiment {}: its last rows may be made again", experiment.id(), e);
      }
    }
  }
}
