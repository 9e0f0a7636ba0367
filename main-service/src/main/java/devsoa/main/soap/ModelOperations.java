package devsoa.main.soap;

import devsoa.main.requests.RequestRefusedException;
import devsoa.main.runs.ModelDeployer;
import devsoa.main.runs.PlacedStructure;
import devsoa.main.runs.RunRegistry;
import devsoa.main.servers.ServerDirectory;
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
record ModelOperations(
    ModelDeployer models, RunRegistry runs, ServerDirectory servers, RunRequestParser parser) {
  UploadResponse upload(String user, Upload request) {
    servers.requireNotDraining();
    List<UploadedFile> files =
        RequestFields.list(request.getFiles(), "files").stream()
            .map(ModelOperations::file)
            .toList();
    var upload =
        new devsoa.uploads.Upload(
            RequestFields.orEmpty(request.getPackageName()),
            files,
            RequestFields.optional(request.getEncoding()));
    UploadResponse response = new UploadResponse();
    response.setModelId(
        models.upload(user, upload, parser.serverLists().others(request.getServers())));
    return response;
  }

  private static UploadedFile file(FileContent file) {
    byte[] content = file.getContent();
    return new UploadedFile(
        RequestFields.requiredText(file.getPath(), "path for a file"),
        content == null ? new byte[0] : content);
  }

  CompileResponse compile(String user, Compile request) {
    return ModelResponses.compilation(
        models.compile(
            user,
            RequestFields.requiredText(request.getModelId(), "modelId"),
            RequestFields.optional(request.getRoot()),
            parser.serverLists().others(request.getServers())));
  }

  GetTopComponentNamesResponse topNames(String user, GetTopComponentNames request)
      throws InterruptedException {
    PlacedStructure structure = describe(user, StartRunAdapter.of(request));
    GetTopComponentNamesResponse response = new GetTopComponentNamesResponse();
    response.getNames().addAll(ResponseValues.xmlSafe(structure.topNames()));
    return response;
  }

  GetStructureResponse structure(String user, GetStructure request)
      throws IOException, InterruptedException {
    String runId = RequestFields.optional(request.getRunId());
    if ((runId == null) == (RequestFields.optional(request.getModelId()) == null)) {
      throw RequestRefusedException.usage("getStructure takes either a runId or a modelId.");
    }
    return ModelResponses.structure(
        runId == null
            ? describe(user, StartRunAdapter.of(request))
            : runs.structure(runs.find(user, runId)));
  }

  private PlacedStructure describe(String user, StartRun run) throws InterruptedException {
    return models.describe(parser.parse(user, run));
  }
}
