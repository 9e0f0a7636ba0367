package devsoa.simulation.soap;

import devsoa.protocol.Reply;
import devsoa.simulation.FarmException;
import devsoa.simulation.partitions.HostedPartition;
import devsoa.simulation.partitions.Mailbox;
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
import devsoa.wsdl.v1.FaultCode;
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
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The operations that servers ask of each other. */
public final class PeerOperations {
  private final ServerContext site;
  private final PartitionRegistry shares;

  public PeerOperations(ServerContext site, PartitionRegistry shares) {
    this.site = site;
    this.shares = shares;
  }

  HasModelResponse hasModel(HasModel request) {
    HasModelResponse response = new HasModelResponse();
    response.setPresent(has(request.getUser(), request.getModelId()));
    return response;
  }

  PutModelResponse putModel(PutModel request) {
    String user = RequiredElements.field(request.getUser(), "user");
    List<UploadedFile> files = request.getFiles().stream().map(PeerOperations::file).toList();
    Upload upload =
        new Upload(RequiredElements.field(request.getName(), "name"), files, request.getEncoding());
    PutModelResponse response = new PutModelResponse();
    response.setModelId(shares.stored(() -> site.store().put(user, upload)));
    return response;
  }

  CompileModelResponse compileModel(CompileModel request) {
    shares.compile(
        RequiredElements.field(request.getUser(), "user"),
        RequiredElements.field(request.getModelId(), "modelId"),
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
              RequiredElements.field(request.getRoot(), "root"),
              request.getServers().stream().map(ServerAddress::parse).toList(),
              request.getShare().getIndex(),
              Boolean.TRUE.equals(request.isRealTime()));
    } catch (IllegalArgumentException e) {
      throw new FarmException.Refused(FaultCode.WRONG_USAGE, String.valueOf(e.getMessage()));
    }
    OpenShareResponse response = new OpenShareResponse();
    if (has(spec.user(), spec.modelId())) {
      shares.open(spec, /* leased= */ true);
      response.setOpened(true);
    }
    return response;
  }

  public CallShareResponse callShare(CallShare request) {
    Mailbox.Letter<Reply> reply =
        renew(request.getShare())
            .call(request.getSequence(), RequiredElements.field(request.getFrame(), "frame"));
    CallShareResponse response = new CallShareResponse();
    if (reply != null) {
      response.setReply(reply.encoded());
    }
    return response;
  }

  public PollShareResponse pollShare(PollShare request) {
    PollShareResponse response = new PollShareResponse();
    renew(request.getShare())
        .poll(request.getTaken(), Duration.ofMillis(Math.max(0, request.getWaitMillis())))
        .forEach(report -> response.getReports().add(report.encoded()));
    return response;
  }

  public DeliverResponse deliver(Deliver request) {
    // This renews no lease, or the shares of a dead coordinator would keep each other alive.
    Optional<HostedPartition> share =
        shares.find(runId(request.getShare()), request.getShare().getIndex());
    DeliverResponse response = new DeliverResponse();
    if (share.isPresent()) {
      response.setOpen(true);
      response.setAccepted(
          share
              .get()
              .deliver(
                  request.getSender(),
                  request.getSequence(),
                  request.getMessages(),
                  request.getNote()));
    }
    return response;
  }

  RenewShareResponse renewShare(RenewShare request) {
    CompletableFuture<FarmException> lost = renew(request.getShare()).lost();
    if (lost.isDone()) {
      throw lost.join();
    }
    return new RenewShareResponse();
  }

  ListShareFilesResponse listShareFiles(ListShareFiles request) {
    ListShareFilesResponse response = new ListShareFilesResponse();
    for (WrittenFile written : renew(request.getShare()).harvest().files()) {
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
        renew(request.getShare()).harvest().read(request.getPath(), request.getOffset()));
    return response;
  }

  CloseShareResponse closeShare(CloseShare request) {
    shares.close(runId(request.getShare()), request.getShare().getIndex());
    return new CloseShareResponse();
  }

  private boolean has(String user, String modelId) {
    return shares.stored(
        () ->
            site.store()
                .has(
                    RequiredElements.field(user, "user"),
                    RequiredElements.field(modelId, "modelId")));
  }

  private HostedPartition renew(ShareId id) {
    return shares.renew(runId(id), id.getIndex());
  }

  private static String runId(ShareId id) {
    return RequiredElements.field(RequiredElements.field(id, "share").getRunId(), "runId");
  }

  private static UploadedFile file(FileContent file) {
    return new UploadedFile(
        RequiredElements.field(file.getPath(), "path"),
        RequiredElements.field(file.getContent(), "content"));
  }
}
