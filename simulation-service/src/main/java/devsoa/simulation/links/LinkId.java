package devsoa.simulation.links;

import devsoa.wsdl.v1.ShareId;

/**
 * Identifies a link by the partition that accepts it and by who dials it. Each link has its own
 * connection, so control frames never wait behind reports or messages.
 *
 * @param sender {@link #CONTROL} or {@link #REPORTS} for the coordinator's two links; otherwise the
 *     index of the partition that sends messages on the link
 */
public record LinkId(String attemptId, int partition, int sender) {
  /** Carries requests to the partition, and replies from it. */
  public static final int CONTROL = -1;

  /** Carries real-time reports from the partition, and credit to it. */
  public static final int REPORTS = -2;

  /** The partition, as the SOAP operations name it. */
  public ShareId shareId() {
    ShareId id = new ShareId();
    id.setRunId(attemptId);
    id.setIndex(partition);
    return id;
  }
}
