package devsoa.main.requests;

import devsoa.protocol.RunOptions;
import devsoa.wsdl.ServerAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A requested run: the model, the servers and the options, validated as far as is possible without
 * compiling the model.
 *
 * @param root null to take the only candidate
 * @param servers this server first
 * @param notes remarks on the request, for the report
 */
public record RunSpec(
    String user,
    String modelId,
    @Nullable String root,
    List<String> args,
    List<ServerAddress> servers,
    RunOptions options,
    List<String> notes) {

  /** The servers as they are written in reports. */
  public List<String> serverNames() {
    return servers.stream().map(ServerAddress::toString).toList();
  }
}
