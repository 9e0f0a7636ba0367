package devsoa.simulation.links;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import devsoa.simulation.partitions.SpinWait;
import devsoa.wsdl.Dialer;
import devsoa.wsdl.SoapFaults;
import devsoa.wsdl.v1.CallShare;
import devsoa.wsdl.v1.CallShareResponse;
import devsoa.wsdl.v1.Deliver;
import devsoa.wsdl.v1.DeliverResponse;
import devsoa.wsdl.v1.FaultCode;
import devsoa.wsdl.v1.PollShare;
import devsoa.wsdl.v1.PollShareResponse;
import devsoa.wsdl.v1.ServiceFault;
import devsoa.wsdl.v1.SimulationPort;
import jakarta.xml.ws.WebServiceException;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * The calling side of the {@link ExpressLane}, with connections of its own to one peer. It fails as
 * a generated client does, and is thread-safe.
 *
 * <p>Once anything but the lane answers, such as a proxy, it leaves that call and all later ones to
 * the generated client. Each can be repeated safely.
 */
public final class ExpressClient {
  private static final byte[] ANSWER = ExpressHttp.ANSWER.getBytes(ISO_8859_1);
  private static final byte[] FAULT = ExpressHttp.FAULT.getBytes(ISO_8859_1);

  private interface Reading<T> {
    T from(FlatEnvelope response) throws XMLStreamException;
  }

  private record Wire(Socket socket, ExpressHttp http) {
    boolean hasAnswer() {
      try {
        return socket.getInputStream().available() > 0;
      } catch (IOException readingWillSayWhy) {
        return true;
      }
    }
  }

  private final Dialer dialer;
  private final SimulationPort generated;
  private final String callHead;
  private final String pollHead;
  private final String deliverHead;
  private final Deque<Wire> idle = new ArrayDeque<>();
  private final List<Socket> sockets = new ArrayList<>();

  /** For {@link #callShare}, which a run makes one at a time. */
  private final SpinWait eagerness = new SpinWait();

  private volatile boolean express;
  private boolean closed;

  public ExpressClient(Dialer dialer, String token, SimulationPort generated) {
    this.dialer = dialer;
    this.generated = generated;
    callHead = ExpressHttp.request(dialer.server(), token, "callShare");
    pollHead = ExpressHttp.request(dialer.server(), token, "pollShare");
    deliverHead = ExpressHttp.request(dialer.server(), token, "deliver");
    express = dialer.isDirect();
  }

  public CallShareResponse callShare(CallShare request) throws ServiceFault {
    CallShareResponse response =
        express
            ? send(callHead, ExpressMessages.of(request), ExpressMessages::callShareResponse)
            : null;
    return response != null ? response : generated.callShare(request);
  }

  public PollShareResponse pollShare(PollShare request) throws ServiceFault {
    PollShareResponse response =
        express
            ? send(pollHead, ExpressMessages.of(request), ExpressMessages::pollShareResponse)
            : null;
    return response != null ? response : generated.pollShare(request);
  }

  public DeliverResponse deliver(Deliver request) throws ServiceFault {
    DeliverResponse response =
        express
            ? send(deliverHead, ExpressMessages.of(request), ExpressMessages::deliverResponse)
            : null;
    return response != null ? response : generated.deliver(request);
  }

  /** Makes the calls under way fail. */
  public synchronized void close() {
    closed = true;
    List.copyOf(sockets).forEach(this::hangUp);
    idle.clear();
  }

  /** Null if it was not the lane that answered. */
  private <T> @Nullable T send(String head, byte[] envelope, Reading<T> reading)
      throws ServiceFault {
    Wire wire = null;
    try {
      wire = take();
      wire.http.write(head, envelope);
      if (head.equals(callHead)) {
        eagerness.await(wire::hasAnswer);
      }
      byte[] answer = wire.http.readHead();
      boolean done = ExpressHttp.begins(answer, ANSWER);
      if (!done && !ExpressHttp.begins(answer, FAULT)) {
        express = false;
        return null;
      }
      FlatEnvelope response = FlatEnvelope.read(wire.http.readBody());
      keep(wire);
      wire = null;
      if (!done) {
        throw SoapFaults.of(FaultCode.fromValue(response.text("code")), response.text("message"));
      }
      return reading.from(response);
    } catch (IOException | XMLStreamException | IllegalArgumentException e) {
      throw new WebServiceException(e);
    } finally {
      if (wire != null) {
        hangUp(wire.socket);
      }
    }
  }

  private Wire take() throws IOException {
    Socket socket;
    synchronized (this) {
      if (closed) {
        throw new SocketException("the connection was closed");
      }
      if (!idle.isEmpty()) {
        return idle.pop();
      }
      socket = new Socket();
      sockets.add(socket);
    }
    try {
      Socket ready = dialer.connect(socket);
      return new Wire(socket, new ExpressHttp(ready.getInputStream(), ready.getOutputStream()));
    } catch (IOException e) {
      hangUp(socket);
      throw e;
    }
  }

  private synchronized void keep(Wire wire) {
    idle.push(wire);
  }

  /** The socket is the one below TLS, whose own close would wait for a stuck write. */
  private synchronized void hangUp(Socket socket) {
    sockets.remove(socket);
    try {
      socket.close();
    } catch (IOException closedAllTheSame) {
      // Nothing more is read from it or written to it.
    }
  }
}
