package devsoa.main.soap;

import devsoa.main.requests.Refusal;
import devsoa.main.runs.Layout;
import devsoa.main.runs.Models;
import devsoa.main.runs.Runs;
import devsoa.main.servers.Servers;
import devsoa.uploads.UploadedFile;
import devsoa.wsdl.v1.Compile;
import devsoa.wsdl.v1.CompileResponse;
import devsoa.wsdl.v1.FileContent;
import devsoa.wsdl.v1.GetStructure;
import devsoa.wsdl.v1.GetStructureResponse;
import devsoa.wsdl.v1.GetTopComponentNames;
import devsoa.wsdl.v1.GetTopComponentNamesResponse;
import devsoa.wsdl.v1.StartRun;
import devsoa.wsdl.v1.Upload;
import devsoa.wsdl.v1.UploadResponse;
import java.io.IOException;
import java.util.List;

/** The operations on a model that is not running. */
record ModelOperations(Models models, Runs runs, Servers servers, Orders orders) {
  UploadResponse upload(String user, Upload request) {
    servers.requireOpen();
    List<UploadedFile> files =
        Fields.list(request.getFiles(), "files").stream().map(ModelOperations::file).toList();
    var upload =
        new devsoa.uploads.Upload(
            Fields.path(request.getPackageName()), files, Fields.optional(request.getEncoding()));
    UploadResponse reply = new UploadResponse();
    reply.setModelId(models.upload(user, upload, orders.lists().others(request.getServers())));
    return reply;
  }

  private static UploadedFile file(FileContent file) {
    byte[] content = file.getContent();
    return new UploadedFile(
        Fields.name(file.getPath(), "path for a file"), content == null ? new byte[0] : content);
  }

  CompileResponse compile(String user, Compile request) {
    return ModelReplies.compilation(
        models.compile(
            user,
            Fields.name(request.getModelId(), "modelId"),
            Fields.optional(request.getRoot()),
            orders.lists().others(request.getServers())));
  }

  GetTopComponentNamesResponse topNames(String user, GetTopComponentNames request)
      throws InterruptedException {
    Layout layout = planned(user, RunRequests.of(request));
    GetTopComponentNamesResponse reply = new GetTopComponentNamesResponse();
    reply.getNames().addAll(Texts.safe(layout.topNames()));
    return reply;
  }

  GetStructureResponse structure(String user, GetStructure request)
      throws IOException, InterruptedException {
    String runId = Fields.optional(request.getRunId());
    if ((runId == null) == (Fields.optional(request.getModelId()) == null)) {
      throw Refusal.usage("getStructure takes either a runId or a modelId.");
    }
    return ModelReplies.structure(
        runId == null
            ? planned(user, RunRequests.of(request))
            : runs.layout(runs.find(user, runId)));
  }

  private Layout planned(String user, StartRun run) throws InterruptedException {
    return models.layout(orders.of(user, run));
  }
}
