package devsoa.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.io.NumberInput;
import devsoa.client.results.RunEvent;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usual line of an event log several times as fast as a JSON parser does: a trace row of
 * logical time, spelt as our servers spell it, in ASCII with nothing escaped.
 */
final class TraceLines {

  private final byte[] lines;
  private final Field iteration = new Field("{\"kind\":\"trace\",\"iteration\":", ',');
  private final Field time = new Field(",\"time\":", ',');
  private final Field component = new Field(",\"component\":\"", '"');
  private final Field port = new Field("\",\"port\":\"", '"');
  private final Field value = new Field("\",\"value\":\"", '"');
  private final Field end = new Field("\"}", '\n');
  private RunEvent.Trace last = new RunEvent.Trace(0, 0, "", "", "", Double.NaN);
  private String lastIteration = "";
  private String lastTime = "";
  private int at;

  TraceLines(byte[] lines) {
    this.lines = lines;
  }

  /** The row that starts there; null if the line is any other. */
  RunEvent.@Nullable Trace readAt(int start) {
    at = start;
    if (!(iteration.read() && time.read() && component.read() && port.read() && value.read())
        || !(end.read() && end.text.isEmpty())
        || time.text.startsWith("\"")) {
      return null;
    }
    last =
        new RunEvent.Trace(
            iteration.text.equals(lastIteration)
                ? last.iteration()
                : Long.parseLong(iteration.text),
            time.text.equals(lastTime) ? last.time() : NumberInput.parseDouble(time.text, true),
            component.text,
            port.text,
            value.text,
            Double.NaN);
    lastIteration = iteration.text;
    lastTime = time.text;
    return last;
  }

  /** Where the line after the last one that was tried starts. */
  int nextLine() {
    while (at < lines.length && lines[at] != '\n') {
      at++;
    }
    return Math.min(at + 1, lines.length);
  }

  /** What comes between a fixed lead and a closing character. */
  private final class Field {
    private final byte[] lead;
    private final char closing;
    private int start;
    private String text = "";

    Field(String lead, char closing) {
      this.lead = lead.getBytes(ISO_8859_1);
      this.closing = closing;
    }

    /** A text that is the same as in the row before is not made again. */
    boolean read() {
      byte[] bytes = lines;
      int from = at + lead.length;
      if (from > bytes.length) {
        return false;
      }
      int differences = 0;
      for (int i = 0, here = at; i < lead.length; i++, here++) {
        differences |= lead[i] ^ bytes[here];
      }
      if (differences != 0) {
        return false;
      }
      int to = from;
      for (int before = start; to < bytes.length && bytes[to] != closing; to++, before++) {
        if (bytes[to] < ' ' || bytes[to] == '\\') {
          return false;
        }
        differences |= bytes[to] ^ bytes[before];
      }
      if (differences != 0 || to - from != text.length()) {
        text = new String(bytes, from, to - from, ISO_8859_1);
        start = from;
      }
      at = to;
      return to < bytes.length;
    }
  }
}
