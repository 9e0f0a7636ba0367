package devsoa.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import devsoa.wsdl.EnvelopePost;
import devsoa.wsdl.v1.MainPort;
import devsoa.wsdl.v1.ReadEvents;
import devsoa.wsdl.v1.ReadEventsResponse;
import devsoa.wsdl.v1.ServiceFault;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One answer of {@code readEvents}, in the raw form.
 *
 * @param cursor where the next page begins
 * @param done whether the run has ended and nothing follows
 */
@SuppressWarnings("ArrayRecordComponent")
record EventPage(byte[] lines, long cursor, boolean done) {

  static final EventPage BEFORE_THE_FIRST = new EventPage(new byte[0], 0, false);

  private static final int BULKY = 1 << 16;

  /** More than an envelope has before or after its events. */
  private static final int MARKUP = 1024;

  private static final String OPEN = "<jsonLines>";
  private static final String CLOSE = "</jsonLines>";
  private static final Pattern REST =
      Pattern.compile("<cursor>(\\d{1,18})</cursor><done>(true|false)</done>.*Envelope>");

  /**
   * Fetches the page after this one. While pages are large it goes around JAXB, whose base64 costs
   * as much as all the rest of writing a trace. Any unusual answer is asked for again the usual
   * way.
   */
  EventPage next(String runId, double waitSeconds, MainPort port, EnvelopePost post)
      throws ServiceFault {
    if (lines.length >= BULKY && runId.matches("[\\w-]+")) {
      String envelope =
          """
          <s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>\
          <readEvents xmlns="urn:devsoa:v1"><runId>%s</runId><cursor>%s</cursor>\
          <waitSeconds>%s</waitSeconds><raw>true</raw></readEvents></s:Body></s:Envelope>\
          """
              .formatted(runId, cursor, waitSeconds);
      Optional<EventPage> page = ofUsualAnswer(post.post(envelope.getBytes(UTF_8)));
      if (page.isPresent()) {
        return page.get();
      }
    }
    ReadEvents request = new ReadEvents();
    request.setRunId(runId);
    request.setCursor(cursor);
    request.setWaitSeconds(waitSeconds);
    request.setRaw(true);
    ReadEventsResponse page = port.readEvents(request);
    return new EventPage(
        requireNonNullElse(page.getJsonLines(), new byte[0]), page.getCursor(), page.isDone());
  }

  /** Reads a whole envelope with events, spelt as our servers spell it, and nothing else. */
  static Optional<EventPage> ofUsualAnswer(byte[] envelope) {
    int tailStart = Math.max(0, envelope.length - MARKUP);
    String head = new String(envelope, 0, Math.min(MARKUP, envelope.length), ISO_8859_1);
    String tail = new String(envelope, tailStart, envelope.length - tailStart, ISO_8859_1);
    int start = head.indexOf(OPEN);
    int end = tailStart + tail.lastIndexOf(CLOSE);
    if (start < 0 || end < tailStart || end < start) {
      return Optional.empty();
    }
    Matcher rest = REST.matcher(tail.substring(end - tailStart + CLOSE.length()));
    if (!rest.matches()) {
      return Optional.empty();
    }
    try {
      byte[] lines =
          Base64.getDecoder().decode(Arrays.copyOfRange(envelope, start + OPEN.length(), end));
      return Optional.of(
          new EventPage(lines, Long.parseLong(rest.group(1)), rest.group(2).equals("true")));
    } catch (IllegalArgumentException notOneLineOfBase64) {
      return Optional.empty();
    }
  }
}
