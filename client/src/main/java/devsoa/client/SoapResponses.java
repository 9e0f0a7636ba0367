package devsoa.client;

import static java.util.Objects.requireNonNullElse;

import devsoa.client.results.CompilationInfo;
import devsoa.client.results.CompilationInfo.Parameter;
import devsoa.client.results.ExperimentStatus;
import devsoa.client.results.RunState;
import devsoa.client.results.RunStatus;
import devsoa.client.results.ServerStatusInfo;
import devsoa.client.results.StructureInfo;
import devsoa.client.results.TrialResultInfo;
import devsoa.wsdl.v1.CompileResponse;
import devsoa.wsdl.v1.Diagnostic;
import devsoa.wsdl.v1.GetStructureResponse;
import devsoa.wsdl.v1.RootConstructor;
import devsoa.wsdl.v1.RootDetail;
import devsoa.wsdl.v1.RunResult;
import devsoa.wsdl.v1.ServerInfo;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Converts the generated SOAP response types to the client's records. */
final class SoapResponses {

  private SoapResponses() {}

  static CompilationInfo compilation(CompileResponse response) {
    return new CompilationInfo(
        response.isOk(),
        mapEach(response.getDiagnostics(), SoapResponses::diagnostic),
        mapEach(response.getRootDetails(), SoapResponses::root));
  }

  private static CompilationInfo.Diagnostic diagnostic(Diagnostic response) {
    return new CompilationInfo.Diagnostic(
        response.getFile(),
        response.getLine(),
        response.getColumn(),
        response.getSeverity().equals("error"),
        response.getMessage(),
        orEmpty(response.getSourceLine()));
  }

  private static CompilationInfo.Root root(RootDetail response) {
    return new CompilationInfo.Root(
        response.getName(), mapEach(response.getConstructors(), SoapResponses::parameters));
  }

  private static List<Parameter> parameters(RootConstructor constructor) {
    return mapEach(constructor.getParameters(), p -> new Parameter(p.getName(), p.getType()));
  }

  static StructureInfo structure(GetStructureResponse response) {
    return SoapMapper.convert(response, StructureInfo.class);
  }

  static RunStatus run(RunResult response) {
    return SoapMapper.convert(response, RunStatus.class);
  }

  /** The responding server lists itself first. */
  static List<ServerStatusInfo> servers(List<ServerInfo> responses) {
    return IntStream.range(0, responses.size())
        .mapToObj(i -> server(responses.get(i), i == 0))
        .toList();
  }

  private static ServerStatusInfo server(ServerInfo s, boolean self) {
    return new ServerStatusInfo(
        s.getAddress(),
        self,
        s.getState(),
        s.isMember(),
        s.getCores(),
        s.getSlots(),
        s.getRuns(),
        s.getLoad());
  }

  static ExperimentStatus experiment(devsoa.wsdl.v1.ExperimentStatus response) {
    return SoapMapper.convert(response, ExperimentStatus.class);
  }

  /** Copies by hand, since an experiment may have a million rows. */
  static TrialResultInfo row(devsoa.wsdl.v1.ExperimentRow response) {
    Map<String, Double> outputs = new HashMap<>();
    response.getOutputs().forEach(output -> outputs.put(output.getPort(), output.getValue()));
    return new TrialResultInfo(
        response.getRun(),
        response.getReplication(),
        response.getSeed(),
        List.copyOf(response.getValues()),
        RunState.valueOf(response.getState().name()),
        response.getServer(),
        response.getIterations(),
        response.getEndTime(),
        Map.copyOf(outputs),
        orEmpty(response.getError()));
  }

  private static String orEmpty(@Nullable String optional) {
    return requireNonNullElse(optional, "");
  }

  private static <A, B> List<B> mapEach(List<A> responses, Function<A, B> conversion) {
    return responses.stream().map(conversion).toList();
  }
}
