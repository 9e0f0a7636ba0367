package devsoa.main.coordination;

import devsoa.main.requests.RunSpec;
import devsoa.protocol.RunOptions;
import devsoa.uploads.RootModel;
import devsoa.wsdl.ServerAddress;
import java.util.List;
import java.util.stream.Stream;

/** Makes plans for runs on fake partitions. The servers' addresses are only used as names. */
final class TestPlans {
  private TestPlans() {}

  static RunPlan on(RunOptions options, String... servers) {
    List<ServerAddress> addresses = Stream.of(servers).map(ServerAddress::parse).toList();
    RunSpec spec = new RunSpec("u", "m", "R", List.of(), addresses, options, List.of());
    return new RunPlan("r", spec, new RootModel("R", "R", "R.java", true, List.of()));
  }
}
