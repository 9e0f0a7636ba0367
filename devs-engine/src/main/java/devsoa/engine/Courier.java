package devsoa.engine;

/** Carries values to the other servers of a run. */
@FunctionalInterface
public interface Courier {
  /** For a run on one server. */
  Courier NONE =
      (server, message) -> {
        throw new IllegalStateException("This run has no server " + (server + 1));
      };

  /** The value must be copied before this returns, as the sender may go on to change it. */
  void send(int server, Message message);
}
