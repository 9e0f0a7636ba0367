package devsoa.cli.server;

import devsoa.main.requests.RunLimits;
import devsoa.simulation.WorkerLimits;
import devsoa.uploads.UploadLimits;

/** Every adjustable limit of a server. */
public record Limits(
    RequestLimits requests, UploadLimits uploads, WorkerLimits workers, RunLimits runs) {

  public static final Limits DEFAULT =
      new Limits(
          RequestLimits.DEFAULT, UploadLimits.DEFAULT, WorkerLimits.DEFAULT, RunLimits.DEFAULT);
}
