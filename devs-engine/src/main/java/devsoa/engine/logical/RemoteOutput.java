package devsoa.engine.logical;

import devsoa.engine.message.RemoteMessage;

/** Carries values to the other servers of a run. */
@FunctionalInterface
public interface RemoteOutput {
  /** For a run on one server. */
  RemoteOutput NONE =
      (server, message) -> {
        throw new IllegalStateException("This run has no server " + (server + 1));
      };

  /** The value must be copied before this returns, as the sender may go on to change it. */
  void send(int server, RemoteMessage message);
}
