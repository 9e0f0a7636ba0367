package devsoa.client.output;

import devsoa.client.results.RunEvent;
import devsoa.wsdl.JsonBytes;
import java.io.IOException;
import java.io.OutputStream;

/** A trace in its exact form: one JSON object to a line. */
final class JsonLinesTraceFormat implements TraceWriter.Format {

  private static final int BUFFER_BYTES = 1 << 16;
  private static final byte[] ITERATION = JsonBytes.literal("{\"iteration\": ");
  private static final byte[] FIRST_TIME = JsonBytes.literal("{\"time\": ");
  private static final byte[] TIME = JsonBytes.literal(", \"time\": ");
  private static final byte[] COMPONENT = JsonBytes.literal(", \"component\": ");
  private static final byte[] PORT = JsonBytes.literal(", \"port\": ");
  private static final byte[] VALUE = JsonBytes.literal(", \"value\": ");
  private static final byte[] WALL = JsonBytes.literal(", \"wall\": ");
  private static final byte[] END = JsonBytes.literal("}\n");

  private final OutputStream out;
  private final boolean realTime;
  private final JsonBytes json = new JsonBytes();
  private final Digits time = new Digits();

  JsonLinesTraceFormat(OutputStream out, boolean realTime) {
    this.out = out;
    this.realTime = realTime;
  }

  @Override
  public void write(RunEvent.Trace row) throws IOException {
    if (realTime) {
      json.raw(FIRST_TIME);
    } else {
      json.raw(ITERATION).count(row.iteration()).raw(TIME);
    }
    json.raw(time.of(row.time())).raw(COMPONENT).string(row.component());
    json.raw(PORT).string(row.port()).raw(VALUE).string(row.value());
    if (realTime) {
      json.raw(WALL).raw(Digits.spell(row.wall()));
    }
    if (json.raw(END).size() >= BUFFER_BYTES) {
      json.drainTo(out);
    }
  }

  @Override
  public void flush() throws IOException {
    json.drainTo(out);
    out.flush();
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
    }
  }
}
