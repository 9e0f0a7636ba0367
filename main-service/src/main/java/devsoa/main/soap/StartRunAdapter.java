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
 * Restates each request that builds a model as a {@link StartRun}, the most general, so that {@link
 * RunRequestParser} checks them all alike. The contract's types have no supertype in common.
 */
final class StartRunAdapter {
  private StartRunAdapter() {}

  static StartRun of(Simulate r) {
    StartRun run = model(r.getModelId(), r.getRoot(), r.getArgs(), r.getServers(), List.of());
    return limited(run, r.getOptions(), r.getIterations(), r.getUntil());
  }

  static StartRun of(SimulateAssoc r) {
    StartRun run =
        model(r.getModelId(), r.getRoot(), r.getArgs(), r.getServers(), r.getAssignments());
    return limited(run, r.getOptions(), r.getIterations(), r.getUntil());
  }

  static StartRun of(SimulateRT r) {
    StartRun run = model(r.getModelId(), r.getRoot(), r.getArgs(), r.getServers(), List.of());
    return paced(run, r.getOptions(), r.getObserveTime());
  }

  static StartRun of(SimulateAssocRT r) {
    StartRun run =
        model(r.getModelId(), r.getRoot(), r.getArgs(), r.getServers(), r.getAssignments());
    return paced(run, r.getOptions(), r.getObserveTime());
  }

  /** Any one of its runs, each of which is on one server. */
  static StartRun of(StartExperiment r) {
    StartRun run = model(r.getModelId(), r.getRoot(), r.getArgs(), List.of(), List.of());
    return limited(run, r.getOptions(), r.getIterations(), r.getUntil());
  }

  static StartRun of(GetTopComponentNames r) {
    return model(r.getModelId(), r.getRoot(), r.getArgs(), List.of(), List.of());
  }

  static StartRun of(GetStructure r) {
    StartRun run =
        model(r.getModelId(), r.getRoot(), r.getArgs(), r.getServers(), r.getAssignments());
    run.getOptions().setPlacement(r.getPlacement());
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

  private static StartRun limited(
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

  private static StartRun paced(
      StartRun run, @Nullable RunOptions options, @Nullable Double observeTime) {
    limited(run, options, null, observeTime).getOptions().setRealTime(true);
    return run;
  }
}
