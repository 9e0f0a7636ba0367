package devsoa.main.servers;

import devsoa.main.requests.RequestRefusedException;
import devsoa.wsdl.ServerAddress;

/** Asks another server how it is. */
public interface ServerProbe {
  /**
   * Answers within a few seconds.
   *
   * @throws RequestRefusedException if the server does not answer, or with {@code NOT_ALLOWED} if
   *     it refuses the farm's credential
   */
  ServerDescription probe(ServerAddress server);
}
