package devsoa.simulation.soap;

import devsoa.protocol.OpaqueBytes;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.Value;
import devsoa.simulation.simulators.SimulatorRun;
import devsoa.simulation.simulators.SimulatorRunRegistry;
import devsoa.wsdl.XmlSanitizer;
import devsoa.wsdl.v1.Deltfcn;
import devsoa.wsdl.v1.DeltfcnResponse;
import devsoa.wsdl.v1.Exit;
import devsoa.wsdl.v1.ExitResponse;
import devsoa.wsdl.v1.GetConsole;
import devsoa.wsdl.v1.GetConsoleResponse;
import devsoa.wsdl.v1.GetOutput;
import devsoa.wsdl.v1.GetOutputResponse;
import devsoa.wsdl.v1.GetState;
import devsoa.wsdl.v1.GetStateResponse;
import devsoa.wsdl.v1.GetTA;
import devsoa.wsdl.v1.GetTAResponse;
import devsoa.wsdl.v1.GetTN;
import devsoa.wsdl.v1.GetTNResponse;
import devsoa.wsdl.v1.Initialize;
import devsoa.wsdl.v1.InitializeResponse;
import devsoa.wsdl.v1.Lambda;
import devsoa.wsdl.v1.LambdaResponse;
import devsoa.wsdl.v1.NewSimulator;
import devsoa.wsdl.v1.NewSimulatorResponse;
import devsoa.wsdl.v1.ReceiveInput;
import devsoa.wsdl.v1.ReceiveInputResponse;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The operations with which one user's outside coordinator runs a model, simulator by simulator.
 */
final class SimulatorOperations {
  private final SimulatorRunRegistry runs;
  private final String user;

  SimulatorOperations(SimulatorRunRegistry runs, String user) {
    this.runs = runs;
    this.user = user;
  }

  NewSimulatorResponse newSimulator(NewSimulator request) {
    String key = key(request.getComponent());
    byte[] state = request.getState();
    String root =
        request.getRoot() == null || request.getRoot().isEmpty() ? null : request.getRoot();
    runs.join(
            user,
            RequiredElements.field(request.getRunId(), "runId"),
            RequiredElements.field(request.getModelId(), "modelId"),
            root)
        .create(
            rootClass ->
                state == null || state.length == 0
                    ? new Request.NewSimulator(key, rootClass, request.getArgs(), key)
                    : new Request.RestoreSimulator(key, new OpaqueBytes(state)));
    return new NewSimulatorResponse();
  }

  InitializeResponse initialize(Initialize request) {
    String key = key(request.getComponent());
    run(request.getRunId())
        .call(new Request.InitializeSimulator(key, RequiredElements.time(request.getTime())));
    return new InitializeResponse();
  }

  ReceiveInputResponse receiveInput(ReceiveInput request) {
    String key = key(request.getComponent());
    String port = RequiredElements.field(request.getToPort(), "toPort");
    List<Value> values = request.getValues().stream().map(XmlValueMapper::fromXml).toList();
    SimulatorRun run = run(request.getRunId());
    values.forEach(value -> run.call(new Request.ReceiveInput(key, port, value)));
    return new ReceiveInputResponse();
  }

  LambdaResponse lambda(Lambda request) {
    String key = key(request.getComponent());
    run(request.getRunId()).call(new Request.Lambda(key, RequiredElements.time(request.getTime())));
    return new LambdaResponse();
  }

  DeltfcnResponse deltfcn(Deltfcn request) {
    String key = key(request.getComponent());
    run(request.getRunId())
        .call(new Request.Deltfcn(key, RequiredElements.time(request.getTime())));
    return new DeltfcnResponse();
  }

  GetOutputResponse getOutput(GetOutput request) {
    GetOutputResponse response = new GetOutputResponse();
    for (Reply.PortValue output : look(request.getRunId(), request.getComponent()).outputs()) {
      response.getOutputs().add(XmlValueMapper.toXml(output));
    }
    return response;
  }

  GetTNResponse getTN(GetTN request) {
    GetTNResponse response = new GetTNResponse();
    response.setTime(look(request.getRunId(), request.getComponent()).nextTime());
    return response;
  }

  GetTAResponse getTA(GetTA request) {
    Reply.Simulator simulator = look(request.getRunId(), request.getComponent());
    GetTAResponse response = new GetTAResponse();
    response.setTimeAdvance(simulator.timeAdvance());
    return response;
  }

  GetStateResponse getState(GetState request) {
    Request.GetState get = new Request.GetState(key(request.getComponent()));
    GetStateResponse response = new GetStateResponse();
    response.setState(run(request.getRunId()).call(get).state().array());
    return response;
  }

  ExitResponse exit(Exit request) {
    run(request.getRunId()).exit(key(request.getComponent()));
    return new ExitResponse();
  }

  GetConsoleResponse getConsole(GetConsole request) {
    GetConsoleResponse response = new GetConsoleResponse();
    response.setConsole(XmlSanitizer.sanitize(run(request.getRunId()).console()));
    return response;
  }

  private Reply.Simulator look(String runId, String component) {
    return run(runId).call(new Request.QuerySimulator(key(component)));
  }

  private SimulatorRun run(String runId) {
    return runs.get(user, RequiredElements.field(runId, "runId"));
  }

  /** Some SOAP stacks leave an empty string out. */
  private static String key(@Nullable String component) {
    return Objects.requireNonNullElse(component, "");
  }
}
