package devsoa.worker.run.partition;

import devsoa.engine.Atomic;
import devsoa.engine.AtomicInvoker;
import devsoa.engine.ModelFunction;
import devsoa.engine.message.Tag;
import devsoa.protocol.Event;
import devsoa.protocol.EventStamp;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The events of a share that have yet to be sent, each stamped with its place in the run. */
public final class EventBuffer {
  private static final int EVENT_BYTES = 48;
  private static final int FULL_BYTES = 1 << 20;
  private static final int MAX_WARNINGS = 1000;

  private final AtomicInvoker mainTurn;
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final Set<String> warnings = new HashSet<>();
  private List<Event> events = new ArrayList<>();
  private @Nullable EventStamp printedAt;
  private boolean printedAsError;
  private volatile int bytes;
  private volatile @Nullable Thread muted;
  private Runnable spill = () -> {};
  private DoubleSupplier wall = () -> Double.NaN;
  private long iteration;
  private boolean built;

  public EventBuffer(AtomicInvoker mainTurn) {
    this.mainTurn = mainTurn;
  }

  /** Sets what to do when one step alone yields more than should be held. */
  public void spillBy(Runnable sendSoFar) {
    spill = sendSoFar;
  }

  public void timeBy(DoubleSupplier secondsSinceStart) {
    wall = secondsSinceStart;
  }

  public void finishBuilding() {
    built = true;
  }

  public void countFrom(long iterationUnderWay) {
    iteration = iterationUnderWay;
  }

  /** The stamp for what the calling thread does now. */
  EventStamp stamp() {
    AtomicInvoker turn = AtomicInvoker.current();
    Atomic atomic = turn == null ? null : turn.atomic();
    if (turn == null || atomic == null) {
      return built
          ? stamp(mainTurn.tag(), EventStamp.Stage.CHANGE, Long.MAX_VALUE)
          : EventStamp.SETUP;
    }
    return stamp(turn.tag(), turn.call(), atomic);
  }

  public EventStamp stamp(Tag tag, ModelFunction call, Atomic atomic) {
    EventStamp.Stage stage =
        call == ModelFunction.OUTPUT ? EventStamp.Stage.OUTPUT : EventStamp.Stage.TRANSITION;
    boolean joins = call == ModelFunction.INITIALIZE && tag.microstep() >= 0;
    return stamp(tag, joins ? EventStamp.Stage.CHANGE : stage, atomic.rank());
  }

  public EventStamp stamp(Tag tag, EventStamp.Stage stage, long rank) {
    return new EventStamp(tag, stage, rank, iteration, wall.getAsDouble());
  }

  public void add(Event event, int textLength) {
    synchronized (this) {
      closeConsole();
      events.add(event);
      grow(EVENT_BYTES + textLength);
    }
    spillIfOverfull();
  }

  public void warn(String text) {
    String shown = text;
    synchronized (this) {
      if (warnings.size() > MAX_WARNINGS || !warnings.add(text)) {
        return;
      }
      if (warnings.size() > MAX_WARNINGS) {
        shown = "There are more than " + MAX_WARNINGS + " warnings; the rest are not shown.";
      }
    }
    add(new Event.Warning(stamp(), shown), shown.length());
  }

  /** Whether it is time to stop running ahead and send. */
  public boolean isFull() {
    return bytes >= FULL_BYTES;
  }

  public boolean isEmpty() {
    return bytes == 0;
  }

  public synchronized List<Event> take() {
    closeConsole();
    if (events.isEmpty()) {
      return List.of();
    }
    List<Event> taken = events;
    events = new ArrayList<>();
    bytes = 0;
    return taken;
  }

  /** Runs model code that a single server would not have run, so that it prints nothing. */
  public <T> T quietly(Supplier<T> task) {
    Thread before = muted;
    muted = Thread.currentThread();
    try {
      return task.get();
    } finally {
      muted = before;
    }
  }

  /** A stream for the model's standard output or error. */
  public PrintStream console(boolean error) {
    OutputStream stream =
        new OutputStream() {
          @Override
          public void write(int single) {
            write(new byte[] {(byte) single}, 0, 1);
          }

          @Override
          public void write(byte[] text, int offset, int length) {
            for (int done = 0; done < length; done += FULL_BYTES) {
              print(error, text, offset + done, Math.min(FULL_BYTES, length - done));
            }
          }
        };
    return new PrintStream(stream, false, StandardCharsets.UTF_8) {
      @Override
      public void close() {
        // One component must not be able to silence the others of its server.
      }
    };
  }

  private void print(boolean error, byte[] text, int offset, int length) {
    if (muted == Thread.currentThread()) {
      return;
    }
    EventStamp stamp = stamp();
    synchronized (this) {
      if (printedAt == null || printedAsError != error || printedAt.compareTo(stamp) != 0) {
        closeConsole();
        printedAt = stamp;
        printedAsError = error;
        grow(EVENT_BYTES);
      }
      printed.write(text, offset, length);
      grow(length);
    }
    spillIfOverfull();
  }

  private synchronized void grow(int more) {
    bytes += more;
  }

  private void closeConsole() {
    if (printedAt != null) {
      events.add(
          new Event.Console(printedAt, printed.toString(StandardCharsets.UTF_8), printedAsError));
      printed.reset();
      printedAt = null;
    }
  }

  private void spillIfOverfull() {
    if (bytes >= 2 * FULL_BYTES) {
      spill.run();
    }
  }
}
