package devsoa.simulation.partitions;

import devsoa.simulation.FarmException;
import devsoa.simulation.links.PermittedPeers;
import devsoa.simulation.links.RetryingPeerClient;
import devsoa.uploads.Upload;
import devsoa.uploads.UploadedFile;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.v1.CompileModel;
import devsoa.wsdl.v1.FileContent;
import devsoa.wsdl.v1.GetStatus;
import devsoa.wsdl.v1.GetStatusResponse;
import devsoa.wsdl.v1.HasModel;
import devsoa.wsdl.v1.OpenShare;
import devsoa.wsdl.v1.PutModel;
import java.time.Duration;

/**
 * This server and its permitted peers, as a coordinator sees them. Every method blocks, may be
 * called from many threads, and throws {@link FarmException}. Models are taken from this server's
 * store, and sent to any peer that lacks them.
 */
public final class PartitionLauncher {
  private final ServerContext site;
  private final PartitionRegistry shares;

  public PartitionLauncher(ServerContext site, PartitionRegistry shares) {
    this.site = site;
    this.shares = shares;
  }

  public PermittedPeers peers() {
    return site.peers();
  }

  /** Gives a share of a run a worker with the compiled model. The caller must close it. */
  public Partition open(PartitionSpec spec) {
    if (spec.index() == 0 || peers().isSelf(spec.server())) {
      return new LocalPartition(shares, spec);
    }
    RetryingPeerClient connection = site.clients().connect(spec.server());
    OpenShare request = new OpenShare();
    request.setShare(RemotePartition.id(spec.runId(), spec.index()));
    request.setUser(spec.user());
    request.setModelId(spec.modelId());
    request.setRoot(spec.root());
    request.setRealTime(spec.realTime());
    spec.servers().forEach(server -> request.getServers().add(server.toString()));
    if (!connection.callPatiently(port -> port.openShare(request)).isOpened()) {
      put(connection, spec.user(), spec.modelId());
      if (!connection.callPatiently(port -> port.openShare(request)).isOpened()) {
        throw new FarmException.ServerLost(
            "Server %s did not keep the model: run the same version of devsoa on all servers."
                .formatted(spec.server()));
      }
    }
    RemotePartition share = new RemotePartition(spec, connection);
    site.background().execute(share::keepAlive);
    return share;
  }

  /** Sees to it that a server has a model. */
  public void ensureModelOn(String user, String modelId, ServerAddress server) {
    if (peers().isSelf(server)) {
      return;
    }
    RetryingPeerClient connection = site.clients().connect(server);
    HasModel request = new HasModel();
    request.setUser(user);
    request.setModelId(modelId);
    if (!connection.call(port -> port.hasModel(request)).isPresent()) {
      put(connection, user, modelId);
    }
  }

  /** Sees to it that a server has a model, and has compiled what that root needs. */
  public void compileOn(ServerAddress server, String user, String modelId, String root) {
    if (peers().isSelf(server)) {
      shares.compile(user, modelId, root);
      return;
    }
    ensureModelOn(user, modelId, server);
    CompileModel request = new CompileModel();
    request.setUser(user);
    request.setModelId(modelId);
    request.setRoot(root);
    site.clients().connect(server).callPatiently(port -> port.compileModel(request));
  }

  /** Asks a server how it is doing. One that is frozen takes the peer timeout to fail. */
  public ServerStatus status(ServerAddress server) {
    if (peers().isSelf(server)) {
      return shares.status();
    }
    RetryingPeerClient connection = site.clients().connect(server);
    long began = System.nanoTime();
    GetStatusResponse status = connection.call(port -> port.getStatus(new GetStatus()));
    return new ServerStatus(
        status.getCores(),
        status.getLoad(),
        status.getShares(),
        status.isSandboxed(),
        Duration.ofNanos(System.nanoTime() - began));
  }

  private void put(RetryingPeerClient connection, String user, String modelId) {
    Upload upload = shares.stored(() -> site.store().read(user, modelId));
    PutModel request = new PutModel();
    request.setUser(user);
    request.setName(upload.name());
    request.setEncoding(upload.encoding());
    for (UploadedFile file : upload.files()) {
      FileContent content = new FileContent();
      content.setPath(file.path());
      content.setContent(file.content());
      request.getFiles().add(content);
    }
    connection.callPatiently(port -> port.putModel(request));
  }
}
