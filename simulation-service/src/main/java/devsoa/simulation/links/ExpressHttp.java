package devsoa.simulation.links;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.SoapClients;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.security.MessageDigest;
import java.util.Arrays;

/**
 * One end of a connection that carries HTTP/1.1 in the one spelling that the {@link ExpressLane}
 * uses. Any server or proxy understands it, and it takes next to no parsing: a head is known
 * beforehand but for its last lines.
 */
public final class ExpressHttp {
  /** How a request begins. Proxies respell it, so none takes a lane for its other clients. */
  static final String MARK =
      "POST /devsoa/SimulationService HTTP/1.1\r\nUser-Agent: devsoa-express\r\n";

  static final int LONGEST_HEAD = 4096;

  private static final String TYPE = "Content-Type: text/xml; charset=UTF-8\r\n";
  private static final String LENGTH = "Content-Length: ";

  static final String ANSWER = "HTTP/1.1 200 OK\r\nServer: devsoa-express\r\n" + TYPE;
  static final String FAULT = "HTTP/1.1 500 Server Error\r\nServer: devsoa-express\r\n" + TYPE;

  private final InputStream in;
  private final OutputStream out;
  private final byte[] buffer = new byte[2 * LONGEST_HEAD];
  private int filled;
  private int headLength;

  public ExpressHttp(InputStream in, OutputStream out) {
    this.in = in;
    this.out = out;
  }

  /** The start of every request that shows this credential. */
  static String opening(String token) {
    return MARK + "Authorization: " + SoapClients.authorization(token) + "\r\n" + TYPE;
  }

  /** A request's head, all but its length. */
  public static String request(ServerAddress server, String token, String operation) {
    return "POST %s%sSOAPAction: \"urn:devsoa:v1:%s\"\r\nHost: %s:%s\r\n"
        .formatted(
            server.prefix(),
            opening(token).substring("POST ".length()),
            operation,
            server.host(),
            server.port());
  }

  /** Whether the bytes begin so. The time it takes does not tell how much of a secret is right. */
  static boolean begins(byte[] bytes, byte[] opening) {
    return MessageDigest.isEqual(opening, Arrays.copyOf(bytes, opening.length));
  }

  /** Sends a message in one piece. */
  public void write(String head, byte[] body) throws IOException {
    byte[] start = (head + LENGTH + body.length + "\r\n\r\n").getBytes(ISO_8859_1);
    byte[] whole = Arrays.copyOf(start, start.length + body.length);
    System.arraycopy(body, 0, whole, start.length, body.length);
    out.write(whole);
  }

  /** Reads up to the next message's body. A head that is too long is given in part. */
  public byte[] readHead() throws IOException {
    filled = 0;
    for (headLength = 0; headLength < LONGEST_HEAD && !headIsWhole(); headLength++) {
      if (headLength == filled) {
        filled += fill(buffer, filled);
      }
    }
    return Arrays.copyOf(buffer, headLength);
  }

  /** The length that the last head gives, which must be of our spelling. */
  int bodyLength() throws IOException {
    int end = headLength - 4;
    long length = 0;
    long weight = 1;
    for (int at = end - 1; at > end - 11 && buffer[at] >= '0' && buffer[at] <= '9'; at--) {
      length += weight * (buffer[at] - '0');
      weight *= 10;
    }
    if (length < filled - headLength || length > Integer.MAX_VALUE - 8) {
      throw new ProtocolException("a message does not give its length");
    }
    return (int) length;
  }

  void skipBody() throws IOException {
    in.skipNBytes(bodyLength() - (filled - headLength));
  }

  byte[] readBody() throws IOException {
    int length = bodyLength();
    int got = filled - headLength;
    byte[] body = new byte[length];
    System.arraycopy(buffer, headLength, body, 0, got);
    while (got < length) {
      got += fill(body, got);
    }
    return body;
  }

  private boolean headIsWhole() {
    return headLength >= 4 && buffer[headLength - 1] == '\n' && buffer[headLength - 3] == '\n';
  }

  private int fill(byte[] into, int from) throws IOException {
    int count = in.read(into, from, into.length - from);
    if (count < 0) {
      throw new EOFException("the connection was closed");
    }
    return count;
  }
}
