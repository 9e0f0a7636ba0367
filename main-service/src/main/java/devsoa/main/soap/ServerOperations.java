package devsoa.main.soap;

import devsoa.experiments.ExperimentDesign;
import devsoa.experiments.ExperimentExecution;
import devsoa.experiments.ExperimentRegistry;
import devsoa.experiments.ExperimentReplies;
import devsoa.experiments.VariedParameter;
import devsoa.experiments.trials.TrialTemplate;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RunSpec;
import devsoa.main.runs.ModelDeployer;
import devsoa.main.runs.RunRegistry;
import devsoa.main.servers.ServerDescription;
import devsoa.main.servers.ServerDirectory;
import devsoa.protocol.RunOptions;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.v1.DrainServerResponse;
import devsoa.wsdl.v1.ExperimentStatus;
import devsoa.wsdl.v1.ListExperimentsResponse;
import devsoa.wsdl.v1.ListServers;
import devsoa.wsdl.v1.ListServersResponse;
import devsoa.wsdl.v1.ReadExperimentRows;
import devsoa.wsdl.v1.ReadExperimentRowsResponse;
import devsoa.wsdl.v1.StartExperiment;
import devsoa.wsdl.v1.StartExperimentResponse;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The operations on servers and experiments. */
record ServerOperations(
    ExperimentRegistry experiments,
    ModelDeployer models,
    RunRegistry runs,
    ServerDirectory servers,
    RunRequestParser orders) {

  ListServersResponse listServers(ListServers request) {
    List<ServerDescription> all =
        RequestFields.flag(request.isSelfOnly()) ? List.of(servers.self()) : servers.all();
    ListServersResponse reply = new ListServersResponse();
    all.forEach(standing -> reply.getServers().add(SoapServerProbe.info(standing)));
    return reply;
  }

  DrainServerResponse drain(boolean owner) {
    if (!owner) {
      throw new RequestRefusedException(
          RequestRefusedException.Reason.NOT_ALLOWED,
          "Only the farm's owner may drain a server: use that token.");
    }
    servers.drain(() -> runs.unfinishedCount() == 0 && experiments.activeCount() == 0);
    return new DrainServerResponse();
  }

  StartExperimentResponse start(String user, StartExperiment request) throws IOException {
    servers.requireNotDraining();
    List<ServerAddress> members = orders.lists().ofExperiment(request.getServers());
    RunSpec order = orders.of(user, StartRunAdapter.of(request));
    requirePlain(order);
    ExperimentDesign design =
        new ExperimentDesign(
            order.args(),
            RequestFields.list(request.getVary(), "vary").stream()
                .map(
                    v ->
                        VariedParameter.of(
                            RequestFields.requiredText(v.getName(), "name to vary"),
                            RequestFields.list(v.getValues(), "values")))
                .toList(),
            Objects.requireNonNullElse(request.getReplications(), 1),
            Objects.requireNonNullElse(request.getSeed(), 1L));
    String root = models.compile(order).requireBuild().root().name();
    TrialTemplate subject =
        TrialTemplate.of(user, order.modelId(), root, order.iterations(), order.options());
    StartExperimentResponse reply = new StartExperimentResponse();
    reply.setExperimentId(experiments.start(subject, design, members));
    return reply;
  }

  private static void requirePlain(RunSpec order) {
    RunOptions options = order.options();
    if (options.realTime() || options.replay().isPresent() || order.startPaused()) {
      throw RequestRefusedException.usage(
          "An experiment's runs go in logical time and by themselves: leave out real time, replay and pausing.");
    }
    if (options.trace() || options.watch()) {
      throw RequestRefusedException.usage(
          "An experiment keeps a row for each run, and no trace. To see one run, give its seed to `devsoa run`.");
    }
  }

  private ExperimentExecution find(String user, @Nullable String id) {
    return experiments.find(user, RequestFields.requiredText(id, "experimentId"));
  }

  ExperimentStatus get(String user, @Nullable String id) {
    return ExperimentReplies.status(find(user, id).status());
  }

  ExperimentStatus cancel(String user, @Nullable String id) {
    find(user, id).cancel();
    return get(user, id);
  }

  ReadExperimentRowsResponse rows(String user, ReadExperimentRows request)
      throws IOException, InterruptedException {
    ExperimentExecution.RowPage page =
        find(user, request.getExperimentId())
            .read(
                RequestFields.cursor(request.getCursor()),
                RequestFields.waitTime(request.getWaitSeconds()));
    ReadExperimentRowsResponse reply = new ReadExperimentRowsResponse();
    page.rows().forEach(row -> reply.getRows().add(ExperimentReplies.row(row)));
    reply.setCursor(page.cursor());
    reply.setDone(page.done());
    return reply;
  }

  ListExperimentsResponse list(String user) {
    ListExperimentsResponse reply = new ListExperimentsResponse();
    experiments
        .list(user)
        .forEach(one -> reply.getExperiments().add(ExperimentReplies.brief(one.status())));
    return reply;
  }
}
