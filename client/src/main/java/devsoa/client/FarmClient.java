package devsoa.client;

import devsoa.client.folder.ModelFolder;
import devsoa.client.results.CheckpointInfo;
import devsoa.client.results.CompilationInfo;
import devsoa.client.results.ExperimentStatus;
import devsoa.client.results.RunStatus;
import devsoa.client.results.ServerStatusInfo;
import devsoa.client.results.StructureInfo;
import devsoa.client.results.UnfinishedWorkInfo;
import devsoa.client.results.UploadedCheckpoint;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.client.settings.VariedParameterSetting;
import devsoa.common.DevsoaException;
import devsoa.wsdl.v1.Compile;
import devsoa.wsdl.v1.DrainServer;
import devsoa.wsdl.v1.ListExperiments;
import devsoa.wsdl.v1.ListRuns;
import devsoa.wsdl.v1.ListServers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * A client of a farm, connected to the server that coordinates its runs. Thread-safe, and needs no
 * closing.
 *
 * <p>Every method that calls the server blocks, and throws {@link DevsoaException} if the server
 * refuses, is lost or freezes, or if the calling thread is interrupted.
 */
public final class FarmClient {

  private final MainServiceConnection connection;

  FarmClient(MainServiceConnection connection) {
    this.connection = connection;
  }

  public String address() {
    return connection.server().toString();
  }

  /** The round-trip time of a health check. The token is not checked. */
  public Duration ping() {
    return connection.ping();
  }

  /** Stores a model on the settings' servers, and returns its id. Equal files give equal ids. */
  public String upload(ModelFolder.Contents model, RunSettings settings) {
    return connection
        .callIdempotent(port -> port.upload(SoapRequests.upload(model, settings)))
        .getModelId();
  }

  /** Compiles an upload. If the settings name a root, compiles only what that root needs. */
  public CompilationInfo compile(String modelId, RunSettings settings) {
    Compile request = SoapRequests.compile(modelId, settings);
    return SoapResponses.compilation(connection.callIdempotent(port -> port.compile(request)));
  }

  /** Builds the root without running it, and places it as a run with these settings would. */
  public StructureInfo structure(String modelId, RunSettings settings) {
    return SoapResponses.structure(
        connection.callIdempotent(
            port -> port.getStructure(SoapRequests.getStructure(modelId, settings))));
  }

  /** Queues a run. The run continues whether or not a client follows it. */
  public RemoteRun start(String modelId, RunSettings settings) {
    return run(
        connection
            .callOnce(port -> port.startRun(SoapRequests.startRun(modelId, settings)))
            .getRunId());
  }

  /**
   * Copies a checkpoint file to the server, which verifies it and stores its model. To resume the
   * run, {@link #start} that model with the checkpoint's id as {@link Setting#RESUME_FROM}. An
   * error names the file.
   */
  public UploadedCheckpoint uploadCheckpoint(Path file) {
    return new CheckpointTransfer(connection).upload(file);
  }

  /**
   * Frees the server's copy of an uploaded checkpoint. A run that was started from it is not
   * affected. Never throws, since the copy also expires by itself.
   */
  public void deleteCheckpoint(CheckpointInfo checkpoint) {
    new CheckpointTransfer(connection).delete(checkpoint);
  }

  /** A run that was started earlier. Nothing is sent yet. */
  public RemoteRun run(String runId) {
    return new RemoteRun(connection, runId);
  }

  /** The user's stored runs, newest first. */
  public List<RunStatus> runs() {
    return runs(new ListRuns());
  }

  private List<RunStatus> runs(ListRuns request) {
    return connection.query(port -> port.listRuns(request)).getRuns().stream()
        .map(SoapResponses::run)
        .toList();
  }

  /** Every user's stored runs, newest first. Refused unless the caller is the owner. */
  public List<RunStatus> runsOfAllUsers() {
    ListRuns request = new ListRuns();
    request.setAllUsers(true);
    return runs(request);
  }

  /** This server, its permitted peers and the members of its farm. */
  public List<ServerStatusInfo> servers() {
    return SoapResponses.servers(
        connection.query(port -> port.listServers(new ListServers())).getServers());
  }

  /**
   * Makes this server refuse new work, finish its current work, and leave its farm. Returns the
   * work that the server waits for now.
   */
  public List<UnfinishedWorkInfo> drain() {
    return connection
        .callIdempotent(port -> port.drainServer(new DrainServer()))
        .getWaitsFor()
        .stream()
        .map(work -> SoapMapper.convert(work, UnfinishedWorkInfo.class))
        .toList();
  }

  /**
   * Starts an experiment on the settings' servers; without any, on every member of the farm. Each
   * replication's seed is derived from the settings' seed.
   */
  public RemoteExperiment startExperiment(
      String modelId, RunSettings settings, int replications, List<VariedParameterSetting> vary) {
    var request = SoapRequests.startExperiment(modelId, settings, replications, vary);
    return experiment(connection.callOnce(port -> port.startExperiment(request)).getExperimentId());
  }

  /** An experiment that was started earlier. Nothing is sent yet. */
  public RemoteExperiment experiment(String experimentId) {
    return new RemoteExperiment(connection, experimentId);
  }

  /** The user's experiments, newest first. */
  public List<ExperimentStatus> experiments() {
    return experiments(new ListExperiments());
  }

  private List<ExperimentStatus> experiments(ListExperiments request) {
    return connection.query(port -> port.listExperiments(request)).getExperiments().stream()
        .map(SoapResponses::experiment)
        .toList();
  }

  /** Every user's experiments, newest first. Refused unless the caller is the owner. */
  public List<ExperimentStatus> experimentsOfAllUsers() {
    ListExperiments request = new ListExperiments();
    request.setAllUsers(true);
    return experiments(request);
  }
}
