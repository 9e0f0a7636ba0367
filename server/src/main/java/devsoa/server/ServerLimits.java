package devsoa.server;

import devsoa.main.requests.RunLimits;
import devsoa.server.http.RequestLimits;
import devsoa.simulation.WorkerLimits;
import devsoa.uploads.UploadLimits;

/** Every adjustable limit of a server. */
public record ServerLimits(
    RequestLimits requests, UploadLimits uploads, WorkerLimits workers, RunLimits runs) {

  public static final ServerLimits DEFAULT =
      new ServerLimits(
          RequestLimits.DEFAULT, UploadLimits.DEFAULT, WorkerLimits.DEFAULT, RunLimits.DEFAULT);
}
