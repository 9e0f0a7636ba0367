package devsoa.main.soap;

import devsoa.main.experiments.ExperimentService;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RequestRefusedException.Reason;
import devsoa.main.requests.RunFailure;
import devsoa.main.runs.ModelDeployer;
import devsoa.main.runs.RunRegistry;
import devsoa.main.servers.ServerDirectory;
import devsoa.main.storage.AppendOnlyLog;
import devsoa.simulation.links.PermittedPeers;
import devsoa.wsdl.SoapFaults;
import devsoa.wsdl.v1.CancelExperiment;
import devsoa.wsdl.v1.CancelRun;
import devsoa.wsdl.v1.Compile;
import devsoa.wsdl.v1.CompileResponse;
import devsoa.wsdl.v1.DrainServer;
import devsoa.wsdl.v1.DrainServerResponse;
import devsoa.wsdl.v1.ExperimentStatus;
import devsoa.wsdl.v1.FaultCode;
import devsoa.wsdl.v1.GetExperiment;
import devsoa.wsdl.v1.GetRecording;
import devsoa.wsdl.v1.GetRecordingResponse;
import devsoa.wsdl.v1.GetRun;
import devsoa.wsdl.v1.GetStructure;
import devsoa.wsdl.v1.GetStructureResponse;
import devsoa.wsdl.v1.GetTopComponentNames;
import devsoa.wsdl.v1.GetTopComponentNamesResponse;
import devsoa.wsdl.v1.Inject;
import devsoa.wsdl.v1.InjectResponse;
import devsoa.wsdl.v1.ListExperiments;
import devsoa.wsdl.v1.ListExperimentsResponse;
import devsoa.wsdl.v1.ListFiles;
import devsoa.wsdl.v1.ListFilesResponse;
import devsoa.wsdl.v1.ListRuns;
import devsoa.wsdl.v1.ListRunsResponse;
import devsoa.wsdl.v1.ListServers;
import devsoa.wsdl.v1.ListServersResponse;
import devsoa.wsdl.v1.MainPort;
import devsoa.wsdl.v1.PauseRun;
import devsoa.wsdl.v1.ReadEvents;
import devsoa.wsdl.v1.ReadEventsResponse;
import devsoa.wsdl.v1.ReadExperimentRows;
import devsoa.wsdl.v1.ReadExperimentRowsResponse;
import devsoa.wsdl.v1.ReadFile;
import devsoa.wsdl.v1.ReadFileResponse;
import devsoa.wsdl.v1.ResumeRun;
import devsoa.wsdl.v1.RunResult;
import devsoa.wsdl.v1.ServiceFault;
import devsoa.wsdl.v1.SetWatch;
import devsoa.wsdl.v1.SetWatchResponse;
import devsoa.wsdl.v1.Simulate;
import devsoa.wsdl.v1.SimulateAssoc;
import devsoa.wsdl.v1.SimulateAssocRT;
import devsoa.wsdl.v1.SimulateRT;
import devsoa.wsdl.v1.StartExperiment;
import devsoa.wsdl.v1.StartExperimentResponse;
import devsoa.wsdl.v1.StartRun;
import devsoa.wsdl.v1.StartRunResponse;
import devsoa.wsdl.v1.StepRun;
import devsoa.wsdl.v1.Upload;
import devsoa.wsdl.v1.UploadResponse;
import jakarta.annotation.Resource;
import jakarta.jws.WebService;
import jakarta.xml.ws.WebServiceContext;
import jakarta.xml.ws.handler.MessageContext;
import java.io.IOException;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The MainService endpoint. Each operation identifies the user, delegates, and translates any
 * exception into a typed SOAP fault.
 */
@WebService(
    endpointInterface = "devsoa.wsdl.v1.MainPort",
    targetNamespace = "urn:devsoa:v1",
    serviceName = "MainService",
    portName = "MainPort",
    wsdlLocation = "classpath:wsdl/MainService.wsdl")
public final class MainEndpoint implements MainPort {
  private interface Operation<T> {
    T perform(String user) throws IOException, InterruptedException;
  }

  private final ModelOperations models;
  private final RunOperations runs;
  private final ServerOperations serverOperations;
  private final ExperimentService experiments;
  private volatile @Nullable WebServiceContext context;

  public MainEndpoint(
      ModelDeployer models,
      RunRegistry runs,
      ExperimentService experiments,
      ServerDirectory servers,
      PermittedPeers peers) {
    RunRequestParser parser =
        new RunRequestParser(new ServerListParser(servers, peers, this::hostHeader));
    this.models = new ModelOperations(models, runs, servers, parser);
    this.runs = new RunOperations(runs, servers, parser);
    this.serverOperations = new ServerOperations(experiments, runs, servers, parser);
    this.experiments = experiments;
  }

  /** Called by the container. The context's principal is the user. */
  @Resource
  public void setContext(WebServiceContext context) {
    this.context = context;
  }

  private WebServiceContext context() {
    WebServiceContext given = context;
    if (given == null) {
      throw new IllegalStateException("The endpoint has not been published");
    }
    return given;
  }

  private String hostHeader() {
    Object headers = context().getMessageContext().get(MessageContext.HTTP_REQUEST_HEADERS);
    return headers instanceof Map<?, ?> byName
            && byName.get("Host") instanceof List<?> values
            && !values.isEmpty()
        ? String.valueOf(values.get(0))
        : "";
  }

  private <T> T invoke(Operation<T> operation) throws ServiceFault {
    try {
      Principal caller = context().getUserPrincipal();
      if (caller == null) {
        throw new RequestRefusedException(
            Reason.NOT_ALLOWED, "Send a token as the password of HTTP Basic.");
      }
      return operation.perform(caller.getName());
    } catch (AppendOnlyLog.InvalidCursorException e) {
      throw SoapFaults.of(FaultCode.WRONG_USAGE, String.valueOf(e.getMessage()));
    } catch (IOException | InterruptedException | RuntimeException e) {
      RequestRefusedException refusal = RunFailure.asRefusal(e);
      throw SoapFaults.of(code(refusal.reason()), String.valueOf(refusal.getMessage()));
    }
  }

  private static FaultCode code(Reason reason) {
    return switch (reason) {
      case USAGE -> FaultCode.WRONG_USAGE;
      case NOT_FOUND -> FaultCode.NOT_FOUND;
      case NOT_ALLOWED -> FaultCode.UNAUTHORIZED;
      case LIMIT -> FaultCode.LIMIT_EXCEEDED;
      case MODEL -> FaultCode.MODEL_FAILED;
      case FARM -> FaultCode.FARM_FAILED;
    };
  }

  @Override
  public RunResult simulate(Simulate request) throws ServiceFault {
    return invoke(user -> runs.simulate(user, StartRunAdapter.of(request)));
  }

  @Override
  public RunResult simulateAssoc(SimulateAssoc request) throws ServiceFault {
    return invoke(user -> runs.simulate(user, StartRunAdapter.of(request)));
  }

  @Override
  public RunResult simulateRT(SimulateRT request) throws ServiceFault {
    return invoke(user -> runs.simulate(user, StartRunAdapter.of(request)));
  }

  @Override
  public RunResult simulateAssocRT(SimulateAssocRT request) throws ServiceFault {
    return invoke(user -> runs.simulate(user, StartRunAdapter.of(request)));
  }

  @Override
  public UploadResponse upload(Upload request) throws ServiceFault {
    return invoke(user -> models.upload(user, request));
  }

  @Override
  public CompileResponse compile(Compile request) throws ServiceFault {
    return invoke(user -> models.compile(user, request));
  }

  @Override
  public GetTopComponentNamesResponse getTopComponentNames(GetTopComponentNames request)
      throws ServiceFault {
    return invoke(user -> models.topNames(user, request));
  }

  @Override
  public GetStructureResponse getStructure(GetStructure request) throws ServiceFault {
    return invoke(user -> models.structure(user, request));
  }

  @Override
  public StartRunResponse startRun(StartRun request) throws ServiceFault {
    return invoke(user -> runs.start(user, request));
  }

  @Override
  public RunResult getRun(GetRun request) throws ServiceFault {
    return invoke(
        user -> runs.get(user, request.getRunId(), RequestFields.flag(request.isOmitConsole())));
  }

  @Override
  public ReadEventsResponse readEvents(ReadEvents request) throws ServiceFault {
    return invoke(user -> runs.read(user, request));
  }

  @Override
  public InjectResponse inject(Inject request) throws ServiceFault {
    return invoke(user -> runs.inject(user, request));
  }

  @Override
  public RunResult cancelRun(CancelRun request) throws ServiceFault {
    return invoke(user -> runs.cancel(user, request.getRunId()));
  }

  @Override
  public ListRunsResponse listRuns(ListRuns request) throws ServiceFault {
    return invoke(runs::list);
  }

  @Override
  public RunResult pauseRun(PauseRun request) throws ServiceFault {
    return invoke(user -> runs.pause(user, request.getRunId()));
  }

  @Override
  public RunResult resumeRun(ResumeRun request) throws ServiceFault {
    return invoke(user -> runs.resume(user, request.getRunId()));
  }

  @Override
  public RunResult stepRun(StepRun request) throws ServiceFault {
    return invoke(user -> runs.step(user, request));
  }

  @Override
  public SetWatchResponse setWatch(SetWatch request) throws ServiceFault {
    return invoke(user -> runs.watch(user, request));
  }

  @Override
  public ListFilesResponse listFiles(ListFiles request) throws ServiceFault {
    return invoke(user -> runs.files(user, request.getRunId()));
  }

  @Override
  public ReadFileResponse readFile(ReadFile request) throws ServiceFault {
    return invoke(user -> runs.file(user, request));
  }

  @Override
  public GetRecordingResponse getRecording(GetRecording request) throws ServiceFault {
    return invoke(user -> runs.recording(user, request.getRunId()));
  }

  @Override
  public ListServersResponse listServers(ListServers request) throws ServiceFault {
    return invoke(user -> serverOperations.listServers(request));
  }

  @Override
  public DrainServerResponse drainServer(DrainServer request) throws ServiceFault {
    return invoke(user -> serverOperations.drain(context().isUserInRole("farm")));
  }

  @Override
  public StartExperimentResponse startExperiment(StartExperiment request) throws ServiceFault {
    return invoke(user -> serverOperations.startExperiment(user, request));
  }

  @Override
  public ExperimentStatus getExperiment(GetExperiment request) throws ServiceFault {
    return invoke(user -> experiments.status(user, request.getExperimentId()));
  }

  @Override
  public ReadExperimentRowsResponse readExperimentRows(ReadExperimentRows request)
      throws ServiceFault {
    return invoke(user -> experiments.readRows(user, request));
  }

  @Override
  public ExperimentStatus cancelExperiment(CancelExperiment request) throws ServiceFault {
    return invoke(user -> experiments.cancel(user, request.getExperimentId()));
  }

  @Override
  public ListExperimentsResponse listExperiments(ListExperiments request) throws ServiceFault {
    return invoke(experiments::list);
  }
}
