package devsoa.main.soap;

import devsoa.main.experiments.Design;
import devsoa.main.experiments.Experiment;
import devsoa.main.experiments.Experiments;
import devsoa.main.experiments.Subject;
import devsoa.main.experiments.Variation;
import devsoa.main.requests.Refusal;
import devsoa.main.requests.RunOrder;
import devsoa.main.runs.Models;
import devsoa.main.runs.Runs;
import devsoa.main.servers.Servers;
import devsoa.main.servers.Standing;
import devsoa.worker.protocol.RunOptions;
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
record FarmOperations(
    Experiments experiments, Models models, Runs runs, Servers servers, Orders orders) {

  ListServersResponse listServers(ListServers request) {
    List<Standing> all =
        Fields.flag(request.isSelfOnly()) ? List.of(servers.self()) : servers.all();
    ListServersResponse reply = new ListServersResponse();
    all.forEach(standing -> reply.getServers().add(SoapInquiry.info(standing)));
    return reply;
  }

  DrainServerResponse drain(boolean owner) {
    if (!owner) {
      throw new Refusal(
          Refusal.Reason.NOT_ALLOWED, "Only the farm's owner may drain a server: use that token.");
    }
    servers.drain(() -> runs.underWay() == 0 && experiments.underWay() == 0);
    return new DrainServerResponse();
  }

  StartExperimentResponse start(String user, StartExperiment request) throws IOException {
    servers.requireOpen();
    List<ServerAddress> members = orders.lists().ofExperiment(request.getServers());
    RunOrder order = orders.of(user, RunRequests.of(request));
    requirePlain(order);
    Design design =
        new Design(
            order.args(),
            Fields.list(request.getVary(), "vary").stream()
                .map(
                    v ->
                        Variation.of(
                            Fields.name(v.getName(), "name to vary"),
                            Fields.list(v.getValues(), "values")))
                .toList(),
            Objects.requireNonNullElse(request.getReplications(), 1),
            Objects.requireNonNullElse(request.getSeed(), 1L));
    String root = models.compile(order).requireBuild().root().name();
    Subject subject = Subject.of(user, order.modelId(), root, order.iterations(), order.options());
    StartExperimentResponse reply = new StartExperimentResponse();
    reply.setExperimentId(experiments.start(subject, design, members));
    return reply;
  }

  private static void requirePlain(RunOrder order) {
    RunOptions options = order.options();
    if (options.realTime() || options.replay().isPresent() || order.startPaused()) {
      throw Refusal.usage(
          "An experiment's runs go in logical time and by themselves: leave out real time, replay and pausing.");
    }
    if (options.trace() || options.watch()) {
      throw Refusal.usage(
          "An experiment keeps a row for each run, and no trace. To see one run, give its seed to `devsoa run`.");
    }
  }

  private Experiment find(String user, @Nullable String id) {
    return experiments.find(user, Fields.name(id, "experimentId"));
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
    Experiment.Page page =
        find(user, request.getExperimentId())
            .read(Fields.cursor(request.getCursor()), Fields.patience(request.getWaitSeconds()));
    ReadExperimentRowsResponse reply = new ReadExperimentRowsResponse();
    page.rows().forEach(row -> reply.getRows().add(ExperimentReplies.row(row)));
    reply.setCursor(page.cursor());
    reply.setDone(page.done());
    return reply;
  }

  ListExperimentsResponse list(String user) {
    ListExperimentsResponse reply = new ListExperimentsResponse();
    experiments
        .of(user)
        .forEach(one -> reply.getExperiments().add(ExperimentReplies.brief(one.status())));
    return reply;
  }
}
