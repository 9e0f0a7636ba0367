package devsoa.simulation.soap;

import static devsoa.simulation.soap.RequiredElements.field;

import devsoa.protocol.ProtocolVersion;
import devsoa.simulation.FarmException;
import devsoa.simulation.links.LinkId;
import devsoa.simulation.links.SoapLinkAcceptor;
import devsoa.simulation.partitions.HostedPartition;
import devsoa.simulation.partitions.PartitionRegistry;
import devsoa.simulation.partitions.PartitionSpec;
import devsoa.simulation.partitions.ServerContext;
import devsoa.simulation.workers.WrittenFile;
import devsoa.uploads.Upload;
import devsoa.uploads.UploadedFile;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.v1.CallShare;
import devsoa.wsdl.v1.CallShareResponse;
import devsoa.wsdl.v1.CloseShare;
import devsoa.wsdl.v1.CloseShareResponse;
import devsoa.wsdl.v1.CompileModel;
import devsoa.wsdl.v1.CompileModelResponse;
import devsoa.wsdl.v1.Deliver;
import devsoa.wsdl.v1.DeliverResponse;
import devsoa.wsdl.v1.FileContent;
import devsoa.wsdl.v1.HasModel;
import devsoa.wsdl.v1.HasModelResponse;
import devsoa.wsdl.v1.ListShareFiles;
import devsoa.wsdl.v1.ListShareFilesResponse;
import devsoa.wsdl.v1.OpenShare;
import devsoa.wsdl.v1.OpenShareResponse;
import devsoa.wsdl.v1.PollShare;
import devsoa.wsdl.v1.PollShareResponse;
import devsoa.wsdl.v1.PutModel;
import devsoa.wsdl.v1.PutModelResponse;
import devsoa.wsdl.v1.ReadShareFile;
import devsoa.wsdl.v1.ReadShareFileResponse;
import devsoa.wsdl.v1.RenewShare;
import devsoa.wsdl.v1.RenewShareResponse;
import devsoa.wsdl.v1.ShareFile;
import devsoa.wsdl.v1.ShareId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operations of SimulationService that only other servers may call. */
final class PeerOperations {
  private final ServerContext context;
  private final PartitionRegistry registry;

  PeerOperations(ServerContext context, PartitionRegistry registry) {
    this.context = context;
    this.registry = registry;
  }

  HasModelResponse hasModel(HasModel request) {
    HasModelResponse response = new HasModelResponse();
    response.setPresent(has(request.getUser(), request.getModelId()));
    return response;
  }

  PutModelResponse putModel(PutModel request) {
    String user = field(request.getUser(), "user");
    List<UploadedFile> files = request.getFiles().stream().map(PeerOperations::file).toList();
    Upload upload = new Upload(field(request.getName(), "name"), files, request.getEncoding());
    PutModelResponse response = new PutModelResponse();
    response.setModelId(context.withStore(store -> store.put(user, upload)));
    return response;
  }

  CompileModelResponse compileModel(CompileModel request) {
    context.compile(
        field(request.getUser(), "user"),
        field(request.getModelId(), "modelId"),
        request.getRoot());
    return new CompileModelResponse();
  }

  OpenShareResponse openShare(OpenShare request) {
    PartitionSpec spec;
    try {
      spec =
          new PartitionSpec(
              runId(request.getShare()),
              request.getUser(),
              request.getModelId(),
              field(request.getRoot(), "root"),
              request.getServers().stream().map(ServerAddress::parse).toList(),
              request.getShare().getIndex(),
              Boolean.TRUE.equals(request.isRealTime()));
    } catch (IllegalArgumentException e) {
      throw FarmException.usage(String.valueOf(e.getMessage()));
    }
    FarmException.requireSameProtocol(
        context.peers().self(), spec.servers().get(0), request.getProtocolVersion());
    OpenShareResponse response = new OpenShareResponse();
    response.setProtocolVersion(ProtocolVersion.CURRENT);
    if (has(spec.user(), spec.modelId())) {
      registry.openForPeer(spec);
      response.setOpened(true);
    }
    return response;
  }

  CallShareResponse callShare(CallShare request) {
    return link(request.getShare(), request.getSender())
        .callShare(field(request.getFrame(), "frame"));
  }

  PollShareResponse pollShare(PollShare request) {
    return link(request.getShare(), request.getSender()).pollShare(request);
  }

  DeliverResponse deliver(Deliver request) {
    return link(request.getShare(), request.getSender()).deliver(request);
  }

  RenewShareResponse renewShare(RenewShare request) {
    renew(request.getShare()).requireNoFailure();
    return new RenewShareResponse();
  }

  ListShareFilesResponse listShareFiles(ListShareFiles request) {
    ListShareFilesResponse response = new ListShareFilesResponse();
    for (WrittenFile written : renew(request.getShare()).outputFiles().files()) {
      ShareFile file = new ShareFile();
      file.setPath(written.path());
      file.setSize(written.size());
      response.getFiles().add(file);
    }
    return response;
  }

  ReadShareFileResponse readShareFile(ReadShareFile request) {
    ReadShareFileResponse response = new ReadShareFileResponse();
    response.setContent(
        renew(request.getShare()).outputFiles().read(request.getPath(), request.getOffset()));
    return response;
  }

  CloseShareResponse closeShare(CloseShare request) {
    registry.close(runId(request.getShare()), request.getShare().getIndex());
    return new CloseShareResponse();
  }

  private boolean has(String user, String modelId) {
    field(user, "user");
    field(modelId, "modelId");
    return context.withStore(store -> store.has(user, modelId));
  }

  private SoapLinkAcceptor link(ShareId id, @Nullable Integer sender) {
    return new SoapLinkAcceptor(
        registry.link(new LinkId(runId(id), id.getIndex(), field(sender, "sender"))));
  }

  private HostedPartition renew(ShareId id) {
    return registry.renew(runId(id), id.getIndex());
  }

  private static String runId(ShareId id) {
    return field(field(id, "share").getRunId(), "runId");
  }

  private static UploadedFile file(FileContent file) {
    return new UploadedFile(field(file.getPath(), "path"), field(file.getContent(), "content"));
  }
}
