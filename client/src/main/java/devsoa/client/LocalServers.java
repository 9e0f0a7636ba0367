package devsoa.client;

import java.util.List;

/** Servers that a client started on this machine for its own use. Closing stops them. */
public interface LocalServers extends AutoCloseable {

  /** Starts servers that are each other's peers. It blocks, for a second or so. */
  @FunctionalInterface
  interface Starter {
    LocalServers start(int count);
  }

  List<String> addresses();

  /** The token that they accept. */
  String token();

  /** Joins them into a farm, which experiments need. It blocks; a second call does nothing. */
  void formFarm();

  @Override
  void close();
}
