package devsoa.worker.run;

import devsoa.engine.Atomic;
import devsoa.engine.Behaviour;
import devsoa.engine.Coupled;
import devsoa.engine.Inputs;
import devsoa.engine.Network;
import devsoa.engine.Outputs;
import devsoa.engine.Turn;
import devsoa.engine.realtime.Pace;
import devsoa.worker.protocol.DamagedFrame;
import devsoa.worker.protocol.Frames;
import devsoa.worker.protocol.Push;
import devsoa.worker.protocol.RunOptions;
import devsoa.worker.protocol.Ties;
import devsoa.worker.protocol.Value;
import devsoa.worker.transfer.Transfer;
import java.io.PrintStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Plays a little real-time run between two make-believe servers on a make-believe clock, and throws
 * the result away. A JVM takes longer to load and link this code than a confluent window lasts, so
 * without it the first messages of every run would be late.
 */
final class Rehearsal {
  private static final int ROUNDS = 150;
  private static final long TICK_NANOS = 5_000_000;

  private final List<Pacer> pacers = new ArrayList<>();
  private final Deque<Push.Outgoing> inFlight = new ArrayDeque<>();
  private long now;

  private Rehearsal() {}

  static void play(Transfer transfer) {
    Rehearsal rehearsal = new Rehearsal();
    for (int server = 0; server < 2; server++) {
      rehearsal.pacers.add(rehearsal.cast(server, transfer));
    }
    for (int round = 0; round < ROUNDS; round++) {
      rehearsal.now += TICK_NANOS;
      rehearsal.settle();
    }
  }

  private Pacer cast(int here, Transfer transfer) {
    Turn turn = new Turn();
    Journal journal = new Journal(turn);
    Player[] players = {new Player(journal), new Player(journal)};
    Coupled root = new Coupled("rehearsal", null);
    Atomic[] atomics = {new Atomic("a", null, players[0]), new Atomic("b", null, players[1])};
    for (int i = 0; i < 2; i++) {
      atomics[i].place(i);
      root.add(atomics[i]);
    }
    root.couple(atomics[0], "out", atomics[1], "in");
    root.couple(atomics[1], "out", atomics[0], "in");
    RunOptions.Builder options = new RunOptions.Builder();
    options.realTime = true;
    options.trace = true;
    options.timeScale = TICK_NANOS / 1e9;
    Stage stage =
        Stage.of(
            new Network(root, here), options.build(), List.of("a", "b"), transfer, turn, journal);
    players[here].value = stage.cargo().decodeGiven(Value.named("job"));
    Pacer pacer =
        new Pacer(stage, new Ties(false, List.of()), () -> now, Runnable::run, this::carry);
    pacer.initialize();
    pacer.startSending();
    pacer.kernel().pace(new Pace(0, options.timeScale, Double.POSITIVE_INFINITY));
    return pacer;
  }

  private void carry(Push push) {
    Frames.encode(push);
    if (push instanceof Push.Outgoing outgoing) {
      inFlight.add(outgoing);
    }
  }

  private void settle() {
    boolean moved = true;
    while (moved) {
      moved = false;
      for (Pacer pacer : pacers) {
        moved |= pacer.work() == 0;
      }
      for (Push.Outgoing bundle = inFlight.poll(); bundle != null; bundle = inFlight.poll()) {
        Pacer receiver = pacers.get(bundle.server());
        try {
          receiver.receive(Frames.decode(Bundle.class, bundle.payload().array()), now);
        } catch (DamagedFrame e) {
          throw new IllegalStateException("A worker cannot read its own bundle", e);
        }
        receiver.stir();
        moved = true;
      }
    }
  }

  /** Emits once a unit of time, and prints what it gets, as models do. */
  private static final class Player implements Behaviour {
    private final PrintStream console;
    private Object value = "";

    Player(Journal journal) {
      console = journal.console(false);
    }

    @Override
    public void initialize() {}

    @Override
    public double timeAdvance() {
      return 1;
    }

    @Override
    public void output(Outputs outputs) {
      outputs.emit("out", value);
    }

    @Override
    public void internal() {}

    @Override
    public void external(double elapsed, Inputs inputs) {
      while (inputs.next()) {
        console.println(inputs.port() + " " + elapsed / 3);
        console.printf("%s %.1f%n", inputs.port(), elapsed);
      }
    }

    @Override
    public void confluent(double elapsed, Inputs inputs) {
      external(elapsed, inputs);
    }
  }
}
