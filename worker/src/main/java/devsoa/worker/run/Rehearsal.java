package devsoa.worker.run;

import GenCol.entity;
import devsoa.api.Models;
import devsoa.engine.Atomic;
import devsoa.engine.Coupled;
import devsoa.engine.Network;
import devsoa.engine.Turn;
import devsoa.engine.realtime.Pace;
import devsoa.worker.protocol.DamagedFrame;
import devsoa.worker.protocol.Frames;
import devsoa.worker.protocol.Push;
import devsoa.worker.protocol.RunOptions;
import devsoa.worker.protocol.Ties;
import devsoa.worker.transfer.Transfer;
import genDevs.modeling.message;
import java.io.PrintStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import simView.ViewableAtomic;

/**
 * Plays a little real-time run between two make-believe servers on a make-believe clock, and throws
 * the result away. A JVM takes longer to load and link this code than a confluent window lasts, so
 * without it the first messages of every run would be late.
 */
final class Rehearsal {
  private static final int ROUNDS = 150;
  private static final int STALL_EVERY = 25;
  private static final int STALL_ROUNDS = 5;
  private static final int VALUES = 8;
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
      // Links stall now and then, lest the first late message be so slow that more follow.
      rehearsal.settle(round % STALL_EVERY >= STALL_ROUNDS);
    }
  }

  private Pacer cast(int here, Transfer transfer) {
    Turn turn = new Turn();
    Journal journal = new Journal(turn);
    Coupled root = new Coupled("rehearsal", null);
    Atomic[] atomics = new Atomic[2];
    for (int i = 0; i < 2; i++) {
      Player player = new Player(journal);
      atomics[i] = new Atomic("player" + i, player, Models.behaviourOf(player));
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

  private void settle(boolean linksWork) {
    boolean moved = true;
    while (moved) {
      moved = false;
      for (Pacer pacer : pacers) {
        moved |= pacer.work() == 0;
      }
      while (linksWork && !inFlight.isEmpty()) {
        Push.Outgoing bundle = inFlight.remove();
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
  private static final class Player extends ViewableAtomic {
    private final PrintStream console;

    Player(Journal journal) {
      console = journal.console(false);
    }

    @Override
    public void initialize() {
      holdIn("playing", 1);
    }

    @Override
    public message out() {
      message output = new message();
      for (int i = 0; i < VALUES; i++) {
        output.add(makeContent("out", new entity("job" + i)));
      }
      return output;
    }

    @Override
    public void deltext(double e, message x) {
      for (int i = 0; i < x.getLength(); i++) {
        if (messageOnPort(x, "in", i)) {
          console.println(x.getValOnPort("in", i).getName() + " " + e / 3);
        }
      }
      console.printf("%s %.1f%n", phase, e);
    }
  }
}
