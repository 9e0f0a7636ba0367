package devsoa.main.coordination;

import devsoa.protocol.RunOptions;
import devsoa.wsdl.ServerAddress;
import java.util.List;

/**
 * A run to carry out, of a model that has compiled.
 *
 * @param root the name that the model was compiled for
 * @param rootClass the qualified name of its class
 * @param servers the first is this server
 * @param iterations at most this many; {@link Long#MAX_VALUE} for no limit
 */
public record RunPlan(
    String runId,
    String user,
    String modelId,
    String root,
    String rootClass,
    List<String> args,
    List<ServerAddress> servers,
    long iterations,
    boolean startPaused,
    RunOptions options) {}
