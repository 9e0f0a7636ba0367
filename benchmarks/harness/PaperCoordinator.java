import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.SoapClients;
import devsoa.wsdl.v1.*;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Runs gpt as the DEVS/SOA paper does, with its three atomics on three servers: in every iteration,
 * each simulator in turn gets lambda, getOutput, deltfcn and getTN, and receiveInput for each
 * value.
 */
final class PaperCoordinator {
  private static final List<String> COMPONENTS =
      List.of("frame/generator", "processor", "frame/transducer");
  private static final Map<String, List<Target>> COUPLINGS =
      Map.of(
          "frame/generator out", List.of(new Target(1, "in"), new Target(2, "arrived")),
          "processor out", List.of(new Target(2, "solved")),
          "frame/transducer throughput", List.of(new Target(0, "stop")));
  private static final int ITERATIONS = 600;

  private final String runId = UUID.randomUUID().toString();
  private final List<SimulationPort> ports = new ArrayList<>();

  private PaperCoordinator() {}

  static double iterationsPerSecond(Bench bench, Servers servers, String modelId)
      throws ServiceFault {
    try (SoapClients clients = new SoapClients()) {
      PaperCoordinator paper = new PaperCoordinator();
      for (String address : servers.addresses) {
        paper.ports.add(
            clients.connect(
                SimulationPort.class,
                ServerAddress.parse(address),
                bench.token,
                Duration.ofMinutes(1)));
      }
      paper.create(modelId);
      paper.iterate(); // Lets the compilers settle.
      long start = System.nanoTime();
      double end = paper.iterate();
      double seconds = (System.nanoTime() - start) / 1e9;
      Bench.require(end == 10.0 * ITERATIONS + 7, "The per-simulator run got to time " + end);
      paper.exit();
      return ITERATIONS / seconds;
    }
  }

  private void create(String modelId) throws ServiceFault {
    for (int i = 0; i < ports.size(); i++) {
      NewSimulator create = new NewSimulator();
      create.setRunId(runId);
      create.setComponent(COMPONENTS.get(i));
      create.setModelId(modelId);
      create.getArgs().addAll(List.of("10", "7", "100000"));
      ports.get(i).newSimulator(create);
      Initialize initialize = new Initialize();
      initialize.setRunId(runId);
      initialize.setComponent(COMPONENTS.get(i));
      initialize.setTime(0);
      ports.get(i).initialize(initialize);
    }
  }

  /** Returns the time of the last iteration. */
  private double iterate() throws ServiceFault {
    double time = 0;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      time = next();
      for (int i = 0; i < ports.size(); i++) {
        propagate(i, time);
      }
      for (int i = 0; i < ports.size(); i++) {
        Deltfcn transition = new Deltfcn();
        transition.setRunId(runId);
        transition.setComponent(COMPONENTS.get(i));
        transition.setTime(time);
        ports.get(i).deltfcn(transition);
      }
    }
    return time;
  }

  private double next() throws ServiceFault {
    double next = Double.POSITIVE_INFINITY;
    for (int i = 0; i < ports.size(); i++) {
      GetTN ask = new GetTN();
      ask.setRunId(runId);
      ask.setComponent(COMPONENTS.get(i));
      next = Math.min(next, ports.get(i).getTN(ask).getTime());
    }
    return next;
  }

  private void propagate(int from, double time) throws ServiceFault {
    Lambda lambda = new Lambda();
    lambda.setRunId(runId);
    lambda.setComponent(COMPONENTS.get(from));
    lambda.setTime(time);
    ports.get(from).lambda(lambda);
    GetOutput ask = new GetOutput();
    ask.setRunId(runId);
    ask.setComponent(COMPONENTS.get(from));
    for (PortValue output : ports.get(from).getOutput(ask).getOutputs()) {
      for (Target target : COUPLINGS.get(COMPONENTS.get(from) + " " + output.getPort())) {
        ReceiveInput input = new ReceiveInput();
        input.setRunId(runId);
        input.setComponent(COMPONENTS.get(target.simulator));
        input.setToPort(target.port);
        input.getValues().add(output.getValue());
        ports.get(target.simulator).receiveInput(input);
      }
    }
  }

  private void exit() throws ServiceFault {
    for (int i = 0; i < ports.size(); i++) {
      Exit exit = new Exit();
      exit.setRunId(runId);
      exit.setComponent(COMPONENTS.get(i));
      ports.get(i).exit(exit);
    }
  }

  private record Target(int simulator, String port) {}
}
