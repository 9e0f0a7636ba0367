package devsoa.main.servers;

import devsoa.main.requests.Refusal;
import devsoa.wsdl.ServerAddress;

/** Asks another server how it is. */
public interface Inquiry {
  /**
   * Answers within a few seconds.
   *
   * @throws Refusal if the server does not answer, or with {@code NOT_ALLOWED} if it refuses the
   *     farm's credential
   */
  Standing ask(ServerAddress server);
}
