package devsoa.simulation.partitions;

import devsoa.protocol.Frame;
import devsoa.protocol.PushFrame;
import devsoa.protocol.Reply;
import devsoa.protocol.ServerFrame;

/**
 * Takes the frames that a hosted partition has for its coordinator. A frame is given in both forms:
 * decoded for a coordinator on this server, and encoded for a link. Neither method blocks.
 */
interface CoordinatorSink {
  /** Takes a {@link Reply} or a {@link ServerFrame.Ended}. */
  void onControlFrame(Frame frame, byte[] encoded);

  /** Takes a {@link PushFrame.Report} or a {@link ServerFrame}. */
  void onReportFrame(Frame frame, byte[] encoded);
}
