package devsoa.main.requests;

import devsoa.main.history.Resumption;
import devsoa.protocol.RunOptions;
import devsoa.wsdl.ServerAddress;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A requested run: the model, the servers and the options, validated as far as is possible without
 * compiling the model.
 *
 * @param root null to take the only candidate
 * @param servers this server first
 * @param notes remarks on the request, for the report
 * @param resumption present if the run continues from a checkpoint
 */
public record RunSpec(
    String user,
    String modelId,
    @Nullable String root,
    List<String> args,
    List<ServerAddress> servers,
    RunOptions options,
    List<String> notes,
    Optional<Resumption> resumption) {
  /** A run from time zero. */
  public RunSpec(
      String user,
      String modelId,
      @Nullable String root,
      List<String> args,
      List<ServerAddress> servers,
      RunOptions options,
      List<String> notes) {
    this(user, modelId, root, args, servers, options, notes, Optional.empty());
  }

  public RunSpec withServers(List<ServerAddress> others) {
    return new RunSpec(user, modelId, root, args, others, options, notes, resumption);
  }

  /** This run, continued from a checkpoint. */
  public RunSpec resuming(Resumption from, List<String> moreNotes) {
    List<String> allNotes = Stream.concat(notes.stream(), moreNotes.stream()).toList();
    return new RunSpec(user, modelId, root, args, servers, options, allNotes, Optional.of(from));
  }

  /** The servers as they are written in reports. */
  public List<String> serverNames() {
    return servers.stream().map(ServerAddress::toString).toList();
  }
}
