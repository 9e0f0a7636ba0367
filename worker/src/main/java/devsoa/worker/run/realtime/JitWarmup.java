package devsoa.worker.run.realtime;

import GenCol.entity;
import devsoa.api.KernelBridge;
import devsoa.engine.Atomic;
import devsoa.engine.AtomicInvoker;
import devsoa.engine.Coupled;
import devsoa.engine.ModelNetwork;
import devsoa.engine.realtime.TimeMapping;
import devsoa.protocol.PushFrame;
import devsoa.protocol.RunOptions;
import devsoa.protocol.SideEffectSummary;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.protocol.codec.FrameCodec;
import devsoa.worker.run.partition.EventBuffer;
import devsoa.worker.run.partition.PartitionContext;
import devsoa.worker.serialization.ModelSerializer;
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
final class JitWarmup {
  private static final int ROUNDS = 150;
  private static final int STALL_EVERY = 25;
  private static final int STALL_ROUNDS = 5;
  private static final int VALUES = 8;
  private static final long TICK_NANOS = 5_000_000;

  private final List<RealTimeLoop> pacers = new ArrayList<>();
  private final Deque<PushFrame.OutgoingBundle> inFlight = new ArrayDeque<>();
  private long now;

  private JitWarmup() {}

  static void play(ModelSerializer transfer) {
    JitWarmup rehearsal = new JitWarmup();
    for (int server = 0; server < 2; server++) {
      rehearsal.pacers.add(rehearsal.cast(server, transfer));
    }
    for (int round = 0; round < ROUNDS; round++) {
      rehearsal.now += TICK_NANOS;
      // Links stall now and then, lest the first late message be so slow that more follow.
      rehearsal.settle(round % STALL_EVERY >= STALL_ROUNDS);
    }
  }

  private RealTimeLoop cast(int here, ModelSerializer transfer) {
    AtomicInvoker turn = new AtomicInvoker();
    EventBuffer journal = new EventBuffer(turn);
    Coupled root = new Coupled("rehearsal", null);
    Atomic[] atomics = new Atomic[2];
    for (int i = 0; i < 2; i++) {
      Player player = new Player(journal);
      atomics[i] = new Atomic("player" + i, player, KernelBridge.behaviourOf(player));
      atomics[i].setServer(i);
      root.add(atomics[i]);
    }
    root.couple(atomics[0], "out", atomics[1], "in");
    root.couple(atomics[1], "out", atomics[0], "in");
    RunOptions.Builder options = new RunOptions.Builder();
    options.realTime = true;
    options.trace = true;
    options.timeScale = TICK_NANOS / 1e9;
    PartitionContext stage =
        PartitionContext.of(
            new ModelNetwork(root, here),
            options.build(),
            List.of("a", "b"),
            transfer,
            turn,
            journal);
    RealTimeLoop pacer =
        new RealTimeLoop(
            stage, new SideEffectSummary(false, List.of()), () -> now, Runnable::run, this::carry);
    pacer.initialize();
    pacer.startSending();
    pacer.kernel().pace(new TimeMapping(0, options.timeScale, Double.POSITIVE_INFINITY));
    return pacer;
  }

  private void carry(PushFrame push) {
    FrameCodec.encode(push);
    if (push instanceof PushFrame.OutgoingBundle outgoing) {
      inFlight.add(outgoing);
    }
  }

  private void settle(boolean linksWork) {
    boolean moved = true;
    while (moved) {
      moved = false;
      for (RealTimeLoop pacer : pacers) {
        moved |= pacer.work() == 0;
      }
      while (linksWork && !inFlight.isEmpty()) {
        PushFrame.OutgoingBundle bundle = inFlight.remove();
        RealTimeLoop receiver = pacers.get(bundle.server());
        try {
          receiver.receive(FrameCodec.decode(MessageBundle.class, bundle.payload().array()), now);
        } catch (DamagedFrameException e) {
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

    Player(EventBuffer journal) {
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
