package devsoa.main.servers;

import devsoa.main.requests.RequestRefusedException;
import devsoa.wsdl.ServerAddress;

/** Asks another server for its status. */
public interface ServerProbe {
  /**
   * Returns or throws within a few seconds.
   *
   * @throws RequestRefusedException if the server does not answer, or with {@code NOT_ALLOWED} if
   *     it refuses the farm's credential
   */
  ServerDescription probe(ServerAddress server);
}
