package devsoa.main.requests;

import devsoa.protocol.RunOptions;
import devsoa.wsdl.ServerAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run as a user asked for it, checked as far as it can be without the model.
 *
 * @param root absent to take the only candidate
 * @param servers this server first
 * @param iterations {@link Long#MAX_VALUE} for no limit
 * @param notes for the report
 */
public record RunSpec(
    String user,
    String modelId,
    @Nullable String root,
    List<String> args,
    List<ServerAddress> servers,
    long iterations,
    RunOptions options,
    boolean startPaused,
    List<DriverSpec> drivers,
    List<String> notes) {

  /** The servers as reports name them. */
  public List<String> serverNames() {
    return servers.stream().map(ServerAddress::toString).toList();
  }
}
