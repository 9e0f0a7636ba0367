package devsoa.main.soap;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import devsoa.main.requests.RequestRefusedException;
import devsoa.wsdl.v1.GetStructure;
import devsoa.wsdl.v1.RunOptions;
import devsoa.wsdl.v1.StartExperiment;
import devsoa.wsdl.v1.StartRun;
import org.jspecify.annotations.Nullable;

/**
 * Converts each request that builds a model to a {@link StartRun}, the most general request, so
 * that {@link RunRequestParser} validates them all. The generated types have no common supertype.
 */
final class StartRunAdapter {
  private static final ObjectMapper MAPPER =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private StartRunAdapter() {}

  /** Copies the elements of a request that {@link StartRun} has too. The options are never null. */
  static StartRun of(Object request) {
    StartRun run = MAPPER.convertValue(request, StartRun.class);
    if (run.getOptions() == null) {
      run.setOptions(new RunOptions());
    }
    return run;
  }

  static StartRun realTime(Object request, @Nullable Double observeTime) {
    StartRun run = of(request);
    run.setUntil(observeTime);
    run.getOptions().setRealTime(true);
    return run;
  }

  /** The request for any one trial. A trial runs on one server. */
  static StartRun trial(StartExperiment request) {
    StartRun run = of(request);
    if (RequestFields.flag(run.getOptions().isCheckpoint())) {
      throw RequestRefusedException.usage(
          "An experiment's runs cannot be saved: leave out checkpoint.");
    }
    run.getServers().clear();
    return run;
  }

  static StartRun structure(GetStructure request) {
    StartRun run = of(request);
    run.getOptions().setPlacement(request.getPlacement());
    return run;
  }
}
