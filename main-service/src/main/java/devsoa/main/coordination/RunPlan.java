package devsoa.main.coordination;

import devsoa.main.requests.RunSpec;
import devsoa.protocol.RunOptions;
import devsoa.uploads.RootModel;
import devsoa.wsdl.ServerAddress;
import java.util.List;

/** A run that can be coordinated: the request, its id, and the root that compilation found. */
public record RunPlan(String runId, RunSpec spec, RootModel root) {
  List<ServerAddress> servers() {
    return spec.servers();
  }

  RunOptions options() {
    return spec.options();
  }
}
