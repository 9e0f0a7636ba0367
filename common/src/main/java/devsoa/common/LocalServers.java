package devsoa.common;

import java.util.List;

/** Servers that a client started on this machine for its own use. Closing stops them. */
public interface LocalServers extends AutoCloseable {

  /** Starts servers that are each other's peers. Blocks for about a second. */
  @FunctionalInterface
  interface Starter {
    LocalServers start(int count);
  }

  List<String> addresses();

  /** The token that the servers accept. */
  String token();

  /** Joins the servers into a farm, which experiments need. Blocks; a second call does nothing. */
  void formFarm();

  @Override
  void close();
}
