package devsoa.client;

import static java.util.Objects.requireNonNullElse;

import devsoa.client.errors.DevsoaException;
import devsoa.client.results.CompilationInfo;
import devsoa.client.results.ExperimentRow;
import devsoa.client.results.ExperimentStatus;
import devsoa.client.results.FailureInfo;
import devsoa.client.results.RunState;
import devsoa.client.results.RunStatus;
import devsoa.client.results.ServerStatusInfo;
import devsoa.client.results.StructureInfo;
import devsoa.client.settings.VariationSetting;
import devsoa.wsdl.v1.CompileResponse;
import devsoa.wsdl.v1.Component;
import devsoa.wsdl.v1.Diagnostic;
import devsoa.wsdl.v1.ExperimentSetting;
import devsoa.wsdl.v1.FailureKind;
import devsoa.wsdl.v1.GetStructureResponse;
import devsoa.wsdl.v1.RootDetail;
import devsoa.wsdl.v1.RunResult;
import devsoa.wsdl.v1.ServerInfo;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.xml.datatype.XMLGregorianCalendar;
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
        response.getName(),
        mapEach(
            response.getConstructors(),
            constructor ->
                mapEach(
                    constructor.getParameters(),
                    p -> new CompilationInfo.Parameter(p.getName(), p.getType()))));
  }

  static StructureInfo structure(GetStructureResponse response) {
    return new StructureInfo(
        mapEach(response.getComponents(), SoapResponses::component),
        mapEach(
            response.getCouplings(),
            c ->
                new StructureInfo.Coupling(
                    c.getFromComponent(), c.getFromPort(), c.getToComponent(), c.getToPort())),
        List.copyOf(response.getWarnings()));
  }

  private static StructureInfo.Component component(Component response) {
    return new StructureInfo.Component(
        response.getPath(),
        response.getName(),
        response.getParent(),
        response.getClassName(),
        response.isCoupled(),
        response.getServer(),
        List.copyOf(response.getInports()),
        List.copyOf(response.getOutports()),
        mapEach(
            response.getTestInputs(),
            input ->
                new StructureInfo.TestInput(input.getPort(), input.getValue(), input.getElapsed())),
        response.getX() == null
            ? null
            : new StructureInfo.Cell(response.getX(), requireNonNullElse(response.getY(), 0)));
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
    Double secondsLeft = response.getSecondsLeft();
    return new ExperimentStatus(
        response.getExperimentId(),
        RunState.valueOf(response.getState().name()),
        orEmpty(response.getRoot()),
        instant(response.getSubmitted()),
        mapEach(
            response.getVary(), v -> new VariationSetting(v.getName(), List.copyOf(v.getValues()))),
        response.getTotal(),
        response.getDone(),
        response.getFailed(),
        secondsLeft == null ? null : Duration.ofMillis(Math.round(secondsLeft * 1000)),
        List.copyOf(response.getPorts()),
        mapEach(response.getSettings(), SoapResponses::outcome),
        List.copyOf(response.getWarnings()),
        failure(response.getFailure(), response.getError()));
  }

  private static ExperimentStatus.Outcome outcome(ExperimentSetting response) {
    return new ExperimentStatus.Outcome(
        List.copyOf(response.getValues()),
        mapEach(
            response.getEstimates(),
            e ->
                new ExperimentStatus.Estimate(
                    e.getPort(),
                    e.getCount(),
                    e.getMean(),
                    requireNonNullElse(e.getLow(), Double.NaN),
                    requireNonNullElse(e.getHigh(), Double.NaN))));
  }

  static ExperimentRow row(devsoa.wsdl.v1.ExperimentRow response) {
    Map<String, Double> outputs = new HashMap<>();
    response.getOutputs().forEach(output -> outputs.put(output.getPort(), output.getValue()));
    return new ExperimentRow(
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

  private static @Nullable FailureInfo failure(@Nullable FailureKind kind, @Nullable String error) {
    return FailureInfo.of(kind == null ? null : DevsoaException.Kind.valueOf(kind.name()), error);
  }

  private static Instant instant(XMLGregorianCalendar time) {
    return time.toGregorianCalendar().toInstant();
  }

  private static String orEmpty(@Nullable String optional) {
    return requireNonNullElse(optional, "");
  }

  private static <A, B> List<B> mapEach(List<A> responses, Function<A, B> conversion) {
    return responses.stream().map(conversion).toList();
  }
}
