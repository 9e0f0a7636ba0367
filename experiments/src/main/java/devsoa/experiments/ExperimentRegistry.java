package devsoa.experiments;

import devsoa.experiments.trials.TrialDispatcher;
import devsoa.experiments.trials.TrialTemplate;
import devsoa.main.experiments.ExperimentService;
import devsoa.main.requests.LifecycleState;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RunFailure;
import devsoa.main.requests.RunLimits;
import devsoa.main.storage.JsonCodec;
import devsoa.main.storage.RecordStore;
import devsoa.main.threads.CompletionCallbacks;
import devsoa.simulation.partitions.PartitionLauncher;
import devsoa.uploads.store.ModelStore;
import devsoa.wsdl.ServerAddress;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The experiments that this server coordinates. Each user sees only their own. */
public final class ExperimentRegistry {
  private static final Logger LOG = LoggerFactory.getLogger(ExperimentRegistry.class);

  private final RecordStore shelf;
  private final ModelStore models;
  private final PartitionLauncher farm;
  private final TrialDispatcher dispatcher;
  private final RunLimits limits;
  private final Map<String, ExperimentExecution> experiments = new ConcurrentHashMap<>();

  /** Reads the stored experiments. Those under way wait for {@link #resume}. */
  ExperimentRegistry(ExperimentService.Dependencies main, TrialDispatcher dispatcher)
      throws IOException {
    this.shelf = new RecordStore(main.dataFolder().resolve("experiments"), "experiment.json");
    this.models = main.store();
    this.farm = main.launcher();
    this.dispatcher = dispatcher;
    this.limits = main.limits();
    for (String id : shelf.recoverIds()) {
      try {
        ExperimentRecord record = JsonCodec.read(shelf.recordFile(id), ExperimentRecord.class);
        experiments.put(id, open(record));
      } catch (IOException | RuntimeException e) {
        LOG.error(
            "Experiment {} is left out: {} is damaged ({})", id, shelf.folder(id), e.toString());
      }
    }
  }

  /** Takes up the experiments that were under way when the server last stopped. */
  public void resume() {
    for (ExperimentExecution experiment : experiments.values()) {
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
  public synchronized String start(
      TrialTemplate subject, ExperimentDesign design, List<ServerAddress> servers)
      throws IOException {
    design.check(limits.experimentRuns());
    List<ExperimentExecution> own = list(subject.user());
    if (own.stream().filter(e -> !e.over().isDone()).count() >= limits.queuedRuns()) {
      throw new RequestRefusedException(
          RequestRefusedException.Reason.LIMIT,
          "You have " + limits.queuedRuns() + " experiments under way: wait, or cancel one.");
    }
    for (ExperimentExecution old :
        own.stream().filter(e -> e.over().isDone()).skip(limits.keptRuns() - 1L).toList()) {
      experiments.remove(old.id());
      shelf.remove(old.id());
    }
    String id = shelf.createEntry();
    ExperimentRecord record =
        new ExperimentRecord(
            id,
            System.currentTimeMillis(),
            subject,
            design,
            servers.stream().map(ServerAddress::toString).toList(),
            LifecycleState.RUNNING,
            new ExperimentSummary(0, 0, List.of(), List.of(), List.of()),
            null,
            null);
    JsonCodec.writeAtomically(shelf.recordFile(id), record);
    ExperimentExecution experiment = open(record);
    experiments.put(id, experiment);
    LOG.info(
        "Experiment {}: {} runs of {} for {}", id, design.total(), subject.root(), subject.user());
    launch(experiment);
    return id;
  }

  private ExperimentExecution open(ExperimentRecord record) throws IOException {
    return new ExperimentExecution(record, shelf, farm.peers().self().toString(), this::enlist);
  }

  private void launch(ExperimentExecution experiment) {
    TrialTemplate subject = experiment.record().subject();
    try {
      ModelStore.Hold hold = models.hold(subject.user(), subject.modelId());
      CompletionCallbacks.whenDone(experiment.over(), hold::close);
      dispatcher.dispatch(experiment);
    } catch (RuntimeException e) {
      experiment.end(LifecycleState.FAILED, RunFailure.of(e));
    }
  }

  private boolean enlist(ExperimentRecord experiment, String server) {
    ServerAddress address = farm.peers().find(ServerAddress.parse(server)).orElse(null);
    if (address == null
        || !(experiment.servers().isEmpty() || experiment.servers().contains(address.toString()))) {
      return false;
    }
    farm.ensureModelOn(experiment.subject().user(), experiment.subject().modelId(), address);
    return true;
  }

  public ExperimentExecution find(String user, String id) {
    ExperimentExecution experiment = experiments.get(id);
    if (experiment == null || !experiment.record().subject().user().equals(user)) {
      throw new RequestRefusedException(
          RequestRefusedException.Reason.NOT_FOUND,
          "You have no experiment '" + id + "' on this server.");
    }
    return experiment;
  }

  /** Newest first. */
  public List<ExperimentExecution> list(String user) {
    return experiments.values().stream()
        .filter(experiment -> experiment.record().subject().user().equals(user))
        .sorted(
            Comparator.comparingLong((ExperimentExecution e) -> e.record().submitted()).reversed())
        .toList();
  }

  public long activeCount() {
    return experiments.values().stream().filter(e -> !e.over().isDone()).count();
  }

  /** Stops the unfinished experiments so that the next start of the server resumes them. */
  void suspend() {
    for (ExperimentExecution experiment : experiments.values()) {
      try {
        experiment.suspend();
      } catch (IOException e) {
        LOG.error("Experiment {}: its last rows may be made again", experiment.id(), e);
      }
    }
  }
}
