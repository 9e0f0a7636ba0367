package devsoa.main.soap;

import devsoa.wsdl.v1.Assignment;
import devsoa.wsdl.v1.GetStructure;
import devsoa.wsdl.v1.GetTopComponentNames;
import devsoa.wsdl.v1.RunOptions;
import devsoa.wsdl.v1.Simulate;
import devsoa.wsdl.v1.SimulateAssoc;
import devsoa.wsdl.v1.SimulateAssocRT;
import devsoa.wsdl.v1.SimulateRT;
import devsoa.wsdl.v1.StartExperiment;
import devsoa.wsdl.v1.StartRun;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Converts each request that builds a model to a {@link StartRun}, the most general request, so
 * that {@link RunRequestParser} validates them all. The generated types have no common supertype.
 */
final class StartRunAdapter {
  private StartRunAdapter() {}

  static StartRun of(Simulate request) {
    StartRun run =
        model(
            request.getModelId(),
            request.getRoot(),
            request.getArgs(),
            request.getServers(),
            List.of());
    return withLimits(run, request.getOptions(), request.getIterations(), request.getUntil());
  }

  static StartRun of(SimulateAssoc request) {
    StartRun run =
        model(
            request.getModelId(),
            request.getRoot(),
            request.getArgs(),
            request.getServers(),
            request.getAssignments());
    return withLimits(run, request.getOptions(), request.getIterations(), request.getUntil());
  }

  static StartRun of(SimulateRT request) {
    StartRun run =
        model(
            request.getModelId(),
            request.getRoot(),
            request.getArgs(),
            request.getServers(),
            List.of());
    return inRealTime(run, request.getOptions(), request.getObserveTime());
  }

  static StartRun of(SimulateAssocRT request) {
    StartRun run =
        model(
            request.getModelId(),
            request.getRoot(),
            request.getArgs(),
            request.getServers(),
            request.getAssignments());
    return inRealTime(run, request.getOptions(), request.getObserveTime());
  }

  /** The request for any one trial. A trial runs on one server. */
  static StartRun of(StartExperiment request) {
    StartRun run =
        model(request.getModelId(), request.getRoot(), request.getArgs(), List.of(), List.of());
    return withLimits(run, request.getOptions(), request.getIterations(), request.getUntil());
  }

  static StartRun of(GetTopComponentNames request) {
    return model(request.getModelId(), request.getRoot(), request.getArgs(), List.of(), List.of());
  }

  static StartRun of(GetStructure request) {
    StartRun run =
        model(
            request.getModelId(),
            request.getRoot(),
            request.getArgs(),
            request.getServers(),
            request.getAssignments());
    run.getOptions().setPlacement(request.getPlacement());
    return run;
  }

  private static StartRun model(
      String modelId,
      @Nullable String root,
      List<String> args,
      List<String> servers,
      List<Assignment> assignments) {
    StartRun run = new StartRun();
    run.setModelId(modelId);
    run.setRoot(root);
    run.getArgs().addAll(args);
    run.getServers().addAll(servers);
    run.getAssignments().addAll(assignments);
    run.setOptions(new RunOptions());
    return run;
  }

  private static StartRun withLimits(
      StartRun run,
      @Nullable RunOptions options,
      @Nullable Long iterations,
      @Nullable Double until) {
    if (options != null) {
      run.setOptions(options);
    }
    run.setIterations(iterations);
    run.setUntil(until);
    return run;
  }

  private static StartRun inRealTime(
      StartRun run, @Nullable RunOptions options, @Nullable Double observeTime) {
    withLimits(run, options, null, observeTime).getOptions().setRealTime(true);
    return run;
  }
}
