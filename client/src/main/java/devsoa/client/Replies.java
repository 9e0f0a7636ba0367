package devsoa.client;

import static java.util.Objects.requireNonNullElse;

import devsoa.client.results.Compilation;
import devsoa.client.results.ExperimentRow;
import devsoa.client.results.ExperimentStatus;
import devsoa.client.results.Failure;
import devsoa.client.results.RealTimeHealth;
import devsoa.client.results.RunEvent;
import devsoa.client.results.RunState;
import devsoa.client.results.RunStatus;
import devsoa.client.results.ServerStatus;
import devsoa.client.results.Structure;
import devsoa.client.settings.Assignment;
import devsoa.client.settings.Variation;
import devsoa.wsdl.v1.CompileResponse;
import devsoa.wsdl.v1.Component;
import devsoa.wsdl.v1.Diagnostic;
import devsoa.wsdl.v1.ExperimentSetting;
import devsoa.wsdl.v1.FailureKind;
import devsoa.wsdl.v1.GetStructureResponse;
import devsoa.wsdl.v1.Percentiles;
import devsoa.wsdl.v1.RealTimeReport;
import devsoa.wsdl.v1.RootDetail;
import devsoa.wsdl.v1.RunProgress;
import devsoa.wsdl.v1.RunResult;
import devsoa.wsdl.v1.RunSeconds;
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

/** Turns the generated SOAP types into plain values. */
final class Replies {

  private Replies() {}

  static Compilation compilation(CompileResponse reply) {
    return new Compilation(
        reply.isOk(),
        each(reply.getDiagnostics(), Replies::diagnostic),
        each(reply.getRootDetails(), Replies::root));
  }

  private static Compilation.Diagnostic diagnostic(Diagnostic reply) {
    return new Compilation.Diagnostic(
        reply.getFile(),
        reply.getLine(),
        reply.getColumn(),
        reply.getSeverity().equals("error"),
        reply.getMessage(),
        text(reply.getSourceLine()));
  }

  private static Compilation.Root root(RootDetail reply) {
    return new Compilation.Root(
        reply.getName(),
        each(
            reply.getConstructors(),
            constructor ->
                each(
                    constructor.getParameters(),
                    p -> new Compilation.Parameter(p.getName(), p.getType()))));
  }

  static Structure structure(GetStructureResponse reply) {
    return new Structure(
        each(reply.getComponents(), Replies::component),
        each(
            reply.getCouplings(),
            c ->
                new Structure.Coupling(
                    c.getFromComponent(), c.getFromPort(), c.getToComponent(), c.getToPort())),
        List.copyOf(reply.getWarnings()));
  }

  private static Structure.Component component(Component reply) {
    return new Structure.Component(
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
                new Structure.TestInput(input.getPort(), input.getValue(), input.getElapsed())),
        reply.getX() == null
            ? null
            : new Structure.Cell(reply.getX(), requireNonNullElse(reply.getY(), 0)));
  }

  static RunStatus run(RunResult reply) {
    RunSeconds seconds = reply.getSeconds();
    RunProgress progress = reply.getProgress();
    return new RunStatus(
        reply.getRunId(),
        RunState.valueOf(reply.getState().name()),
        reply.getIterations(),
        reply.getEndTime(),
        each(reply.getPlacement(), a -> new Assignment(a.getComponent(), a.getServer())),
        new RunStatus.Seconds(seconds.getCompile(), seconds.getSetup(), seconds.getSimulate()),
        List.copyOf(reply.getWarnings()),
        List.copyOf(reply.getNotes()),
        reply.getRealTime() == null ? null : health(reply.getRealTime()),
        failure(reply.getFailure(), reply.getError()),
        new RunStatus.Origin(
            reply.getModelId(),
            text(reply.getPackageName()),
            text(reply.getRoot()),
            List.copyOf(reply.getArgs()),
            List.copyOf(reply.getServers()),
            instant(reply.getSubmitted()),
            reply.isTraced()),
        progress == null
            ? RunStatus.Waiting.NOTHING
            : new RunStatus.Waiting(
                requireNonNullElse(progress.getQueuePosition(), 0),
                List.copyOf(progress.getWaitingFor()),
                requireNonNullElse(progress.getWaitingSeconds(), 0.0)));
  }

  private static RealTimeHealth health(RealTimeReport reply) {
    return new RealTimeHealth(
        reply.getLateMessages(),
        reply.getExpiredMessages(),
        reply.getMissedDeadlines(),
        each(
            reply.getClocks(),
            c -> new RealTimeHealth.Clock(c.getServer(), c.getOffset(), c.getUncertainty())),
        each(reply.getLag(), Replies::percentiles),
        each(reply.getLatency(), Replies::percentiles),
        each(
            reply.getIncidents(),
            i ->
                new RunEvent.Incident(
                    i.getKind(),
                    i.getTime(),
                    i.getComponent(),
                    i.getPort(),
                    i.getBy(),
                    text(i.getSender()))));
  }

  private static RealTimeHealth.Percentiles percentiles(Percentiles p) {
    return new RealTimeHealth.Percentiles(
        p.getServer(),
        p.getTo(),
        p.getCount(),
        p.getMean(),
        p.getP50(),
        p.getP90(),
        p.getP99(),
        p.getP999(),
        p.getMax());
  }

  /** The server that answers lists itself first. */
  static List<ServerStatus> servers(List<ServerInfo> replies) {
    return IntStream.range(0, replies.size())
        .mapToObj(i -> server(replies.get(i), i == 0))
        .toList();
  }

  private static ServerStatus server(ServerInfo s, boolean self) {
    return new ServerStatus(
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
        each(reply.getVary(), v -> new Variation(v.getName(), List.copyOf(v.getValues()))),
        reply.getTotal(),
        reply.getDone(),
        reply.getFailed(),
        left == null ? null : Duration.ofMillis(Math.round(left * 1000)),
        List.copyOf(reply.getPorts()),
        each(reply.getSettings(), Replies::outcome),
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

  private static @Nullable Failure failure(@Nullable FailureKind kind, @Nullable String error) {
    if (error == null) {
      return null;
    }
    return new Failure(
        kind == null ? DevsoaException.Kind.FARM : DevsoaException.Kind.valueOf(kind.name()),
        error);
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
