package devsoa.simulation.links;

import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.simulation.FarmException;
import devsoa.wsdl.ServerAddress;
import java.net.URI;
import java.net.URLEncoder;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.Fields;
import org.eclipse.jetty.websocket.server.ServerUpgradeRequest;
import org.eclipse.jetty.websocket.server.ServerUpgradeResponse;
import org.eclipse.jetty.websocket.server.WebSocketUpgradeHandler;
import org.jspecify.annotations.Nullable;

/** Accepts the WebSockets that other servers open for links to this server's partitions. */
public final class WebSocketAcceptor {
  /** Only a caller with the farm's credential may be let through to this path. */
  public static final String PATH = "/devsoa/SimulationService/link";

  /** Finds the accepting end of a link. */
  public interface LinkDirectory {
    /** Throws {@link FarmException} if this server has no such link. */
    Link link(LinkId id);
  }

  private final LinkDirectory links;
  private final LinkTransport mode;

  public WebSocketAcceptor(LinkDirectory links, LinkTransport mode) {
    this.links = links;
    this.mode = mode;
  }

  static URI uri(ServerAddress server, LinkId id) {
    String query =
        "?run=%s&partition=%s&sender=%s"
            .formatted(URLEncoder.encode(id.attemptId(), UTF_8), id.partition(), id.sender());
    return URI.create(server.url(PATH + query).toString().replaceFirst("^http", "ws"));
  }

  /** A handler that takes the upgrade requests for {@link #PATH}, and passes on all others. */
  public Handler wrap(Server jetty, Handler next) {

    WebSocketUpgradeHandler handler =
        WebSocketUpgradeHandler.from(
            jetty,
            container -> {
              WebSocketLinkConnection.configure(container);
              container.addMapping(PATH, this::accept);
            });
    handler.setHandler(next);
    return handler;
  }

  private @Nullable Object accept(
      ServerUpgradeRequest request, ServerUpgradeResponse response, Callback callback) {
    if (mode == LinkTransport.SOAP) {
      return refuse(HttpStatus.FORBIDDEN_403, response, callback);
    }
    Fields query = Request.extractQueryParameters(request);
    try {
      LinkId id =
          new LinkId(
              String.valueOf(query.getValue("run")),
              Integer.parseInt(query.getValue("partition")),
              Integer.parseInt(query.getValue("sender")));
      return new WebSocketLinkConnection(links.link(id));
    } catch (FarmException | NumberFormatException e) {
      // The caller tries SOAP next, and gets the reason as a typed fault.
      return refuse(HttpStatus.NOT_FOUND_404, response, callback);
    }
  }

  private static @Nullable Object refuse(int status, Response response, Callback callback) {
    response.setStatus(status);
    callback.succeeded();
    return null;
  }
}
