package devsoa.client;

import devsoa.client.errors.DevsoaException;
import devsoa.client.folder.ModelFolder;
import devsoa.client.results.CompilationInfo;
import devsoa.client.results.ExperimentStatus;
import devsoa.client.results.RunStatus;
import devsoa.client.results.ServerStatusInfo;
import devsoa.client.results.StructureInfo;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.VariationSetting;
import devsoa.wsdl.v1.Compile;
import devsoa.wsdl.v1.DrainServer;
import devsoa.wsdl.v1.ListExperiments;
import devsoa.wsdl.v1.ListRuns;
import devsoa.wsdl.v1.ListServers;
import java.time.Duration;
import java.util.List;

/**
 * A farm, as seen through the server that coordinates. Thread-safe, and needs no closing.
 *
 * <p>Every method that calls the server blocks, and throws {@link DevsoaException} if the server
 * refuses, is lost or freezes, or if the calling thread is interrupted.
 */
public final class FarmClient {

  private final MainServiceConnection line;

  FarmClient(MainServiceConnection line) {
    this.line = line;
  }

  public String address() {
    return line.server().toString();
  }

  /** The round-trip time of a health check. It does not try the token. */
  public Duration ping() {
    return line.ping();
  }

  /**
   * Stores a model on the settings' servers, and returns its id. The same files give the same id.
   */
  public String upload(ModelFolder.Contents model, RunSettings settings) {
    return line.callIdempotent(port -> port.upload(SoapRequests.upload(model, settings)))
        .getModelId();
  }

  /** Compiles an upload: what the root needs, if the settings name one. */
  public CompilationInfo compile(String modelId, RunSettings settings) {
    Compile request = SoapRequests.compile(modelId, settings);
    return SoapResponses.compilation(line.callIdempotent(port -> port.compile(request)));
  }

  /** Builds the root without running it, and places it as a run with these settings would. */
  public StructureInfo structure(String modelId, RunSettings settings) {
    return SoapResponses.structure(
        line.callIdempotent(
            port -> port.getStructure(SoapRequests.getStructure(modelId, settings))));
  }

  /** Queues a run. It goes on whether or not anyone follows it. */
  public RemoteRun start(String modelId, RunSettings settings) {
    return run(
        line.callOnce(port -> port.startRun(SoapRequests.startRun(modelId, settings))).getRunId());
  }

  /** A run that was started earlier. Nothing is sent yet. */
  public RemoteRun run(String runId) {
    return new RemoteRun(line, runId);
  }

  /** The user's kept runs, newest first. */
  public List<RunStatus> runs() {
    return line.query(port -> port.listRuns(new ListRuns())).getRuns().stream()
        .map(SoapResponses::run)
        .toList();
  }

  /** This server, its permitted peers and the members of its farm. */
  public List<ServerStatusInfo> servers() {
    return SoapResponses.servers(
        line.query(port -> port.listServers(new ListServers())).getServers());
  }

  /** Makes this server refuse new work, finish what it has, and leave its farm. */
  public void drain() {
    line.callIdempotent(port -> port.drainServer(new DrainServer()));
  }

  /**
   * Starts an experiment on the settings' servers; without any, on every member of the farm. The
   * settings' seed is the one that each replication's seed is drawn from.
   */
  public RemoteExperiment startExperiment(
      String modelId, RunSettings settings, int replications, List<VariationSetting> vary) {
    var request = SoapRequests.startExperiment(modelId, settings, replications, vary);
    return experiment(line.callOnce(port -> port.startExperiment(request)).getExperimentId());
  }

  /** An experiment that was started earlier. Nothing is sent yet. */
  public RemoteExperiment experiment(String experimentId) {
    return new RemoteExperiment(line, experimentId);
  }

  /** The user's experiments, newest first. */
  public List<ExperimentStatus> experiments() {
    return line.query(port -> port.listExperiments(new ListExperiments())).getExperiments().stream()
        .map(SoapResponses::experiment)
        .toList();
  }
}
