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

  static CompilationInfo compilation(CompileResponse reply) {
    return new CompilationInfo(
        reply.isOk(),
        each(reply.getDiagnostics(), SoapResponses::diagnostic),
        each(reply.getRootDetails(), SoapResponses::root));
  }

  private static CompilationInfo.Diagnostic diagnostic(Diagnostic reply) {
    return new CompilationInfo.Diagnostic(
        reply.getFile(),
        reply.getLine(),
        reply.getColumn(),
        reply.getSeverity().equals("error"),
        reply.getMessage(),
        text(reply.getSourceLine()));
  }

  private static CompilationInfo.Root root(RootDetail reply) {
    return new CompilationInfo.Root(
        reply.getName(),
        each(
            reply.getConstructors(),
            constructor ->
                each(
                    constructor.getParameters(),
                    p -> new CompilationInfo.Parameter(p.getName(), p.getType()))));
  }

  static StructureInfo structure(GetStructureResponse reply) {
    return new StructureInfo(
        each(reply.getComponents(), SoapResponses::component),
        each(
            reply.getCouplings(),
            c ->
                new StructureInfo.Coupling(
                    c.getFromComponent(), c.getFromPort(), c.getToComponent(), c.getToPort())),
        List.copyOf(reply.getWarnings()));
  }

  private static StructureInfo.Component component(Component reply) {
    return new StructureInfo.Component(
        reply.getPath(),
        reply.getName(),
        reply.getParent(),
        reply.getClassName(),
        reply.isCoupled(),
        reply.getServer(),
        List.copyOf(reply.getInports()),
        List.copyOf(reply.getOutports()),
        each(
            reply.getTestInputs(),
            input ->
                new StructureInfo.TestInput(input.getPort(), input.getValue(), input.getElapsed())),
        reply.getX() == null
            ? null
            : new StructureInfo.Cell(reply.getX(), requireNonNullElse(reply.getY(), 0)));
  }

  static RunStatus run(RunResult reply) {
    return SoapMapper.convert(reply, RunStatus.class);
  }

  /** The server that answers lists itself first. */
  static List<ServerStatusInfo> servers(List<ServerInfo> replies) {
    return IntStream.range(0, replies.size())
        .mapToObj(i -> server(replies.get(i), i == 0))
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

  static ExperimentStatus experiment(devsoa.wsdl.v1.ExperimentStatus reply) {
    Double left = reply.getSecondsLeft();
    return new ExperimentStatus(
        reply.getExperimentId(),
        RunState.valueOf(reply.getState().name()),
        text(reply.getRoot()),
        instant(reply.getSubmitted()),
        each(reply.getVary(), v -> new VariationSetting(v.getName(), List.copyOf(v.getValues()))),
        reply.getTotal(),
        reply.getDone(),
        reply.getFailed(),
        left == null ? null : Duration.ofMillis(Math.round(left * 1000)),
        List.copyOf(reply.getPorts()),
        each(reply.getSettings(), SoapResponses::outcome),
        List.copyOf(reply.getWarnings()),
        failure(reply.getFailure(), reply.getError()));
  }

  private static ExperimentStatus.Outcome outcome(ExperimentSetting reply) {
    return new ExperimentStatus.Outcome(
        List.copyOf(reply.getValues()),
        each(
            reply.getEstimates(),
            e ->
                new ExperimentStatus.Estimate(
                    e.getPort(),
                    e.getCount(),
                    e.getMean(),
                    requireNonNullElse(e.getLow(), Double.NaN),
                    requireNonNullElse(e.getHigh(), Double.NaN))));
  }

  static ExperimentRow row(devsoa.wsdl.v1.ExperimentRow reply) {
    Map<String, Double> outputs = new HashMap<>();
    reply.getOutputs().forEach(output -> outputs.put(output.getPort(), output.getValue()));
    return new ExperimentRow(
        reply.getRun(),
        reply.getReplication(),
        reply.getSeed(),
        List.copyOf(reply.getValues()),
        RunState.valueOf(reply.getState().name()),
        reply.getServer(),
        reply.getIterations(),
        reply.getEndTime(),
        Map.copyOf(outputs),
        text(reply.getError()));
  }

  private static @Nullable FailureInfo failure(@Nullable FailureKind kind, @Nullable String error) {
    return FailureInfo.of(kind == null ? null : DevsoaException.Kind.valueOf(kind.name()), error);
  }

  private static Instant instant(XMLGregorianCalendar time) {
    return time.toGregorianCalendar().toInstant();
  }

  private static String text(@Nullable String optional) {
    return requireNonNullElse(optional, "");
  }

  private static <A, B> List<B> each(List<A> replies, Function<A, B> translation) {
    return replies.stream().map(translation).toList();
  }
}
