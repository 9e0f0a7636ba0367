package devsoa.worker.run.realtime;

import devsoa.engine.message.RemoteMessage;
import devsoa.engine.message.Tag;
import devsoa.engine.realtime.KernelDependencies;
import devsoa.engine.realtime.ProgressNote;
import devsoa.engine.realtime.RealTimeConfig;
import devsoa.engine.realtime.RealTimeKernel;
import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.PushFrame;
import devsoa.protocol.RealTimeHealth;
import devsoa.protocol.Request;
import devsoa.protocol.SideEffectSummary;
import devsoa.worker.run.partition.PartitionContext;
import devsoa.worker.run.partition.ZeroTimeLoopDetector;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Drives the paced kernel: feeds it what arrives, and decides when to send bundles to peers and
 * reports to the coordinator. One thread at a time uses it, but for {@link #interim}.
 */
final class RealTimeLoop {
  /** Under a steady stream of events, bundles go out this far apart. */
  private static final long FLUSH_NANOS = 400_000;

  /** A report waits for a lull this long, so as not to compete with the messages of an instant. */
  private static final long LULL_NANOS = 4_000_000;

  private static final long REPORT_NANOS = 25_000_000;
  private static final long OVERDUE_REPORT_NANOS = 100_000_000;
  private static final long HEALTH_NANOS = 1_000_000_000;

  private final PartitionContext stage;
  private final LongSupplier clock;
  private final Consumer<PushFrame> out;
  private final BundleSender links;
  private final TimingStats punctuality;
  private final RealTimeKernel kernel;
  private final ZeroTimeLoopDetector loop;
  private final long[] noteVersions;
  private final Semaphore pingsReturned = new Semaphore(0);
  private volatile PushFrame.Report lastReport =
      new PushFrame.Report(
          List.of(), List.of(), true, 0, 0, "", Optional.empty(), Optional.empty());
  private boolean unflushed = true;
  private boolean unreported = true;
  private boolean reporting;
  private long flushedAt;
  private long stirredAt;
  private long unreportedSince;
  private long reportedAt;
  private long healthAt;
  private long injections;
  private double time;

  RealTimeLoop(
      PartitionContext stage,
      SideEffectSummary ties,
      LongSupplier clock,
      Executor kernelThread,
      Consumer<PushFrame> out) {
    this.stage = stage;
    this.clock = clock;
    this.out = out;
    links = new BundleSender(stage.network().localServer(), stage.cargo(), clock, out);
    punctuality = new TimingStats(stage);
    loop = new ZeroTimeLoopDetector(stage.options().maxIterationsAtInstant());
    noteVersions = new long[stage.servers()];
    RealTimeConfig rules =
        new RealTimeConfig(
            stage.servers(),
            (long) (stage.options().window() * 1e9),
            stage.options().until(),
            ties.changesStructure(),
            new HashSet<>(ties.atomicsSharingState()));
    KernelDependencies around =
        new KernelDependencies(
            clock, kernelThread, links, stage.scribe(), punctuality, stage.turn());
    kernel = new RealTimeKernel(stage.network(), stage.settings(), rules, around);
  }

  RealTimeKernel kernel() {
    return kernel;
  }

  void initialize() {
    kernel.initialize();
    stage.cargo().injectAll(stage.options().injections(), kernel::inject);
    stage.scribe().watch(stage.options().watch(), Tag.START);
  }

  /** Until this is called nothing is sent, since a peer may not be ready to take it. */
  void startSending() {
    reporting = true;
  }

  void inject(Request.Inject given) {
    injections++;
    stage.cargo().inject(given, kernel::inject);
  }

  /** Sends a ping to each server downstream; the semaphore gets a permit as each is spent. */
  Semaphore ping(int roundTrips) {
    kernel
        .downstream()
        .forEach(server -> links.queue(server, 0, new MessageBundle.Ping(2 * roundTrips - 1)));
    links.flush();
    return pingsReturned;
  }

  void receive(MessageBundle bundle, long arrivedAt) {
    for (MessageBundle.Item item : bundle.items()) {
      if (item instanceof MessageBundle.Letter letter) {
        punctuality.latency(bundle.from(), arrivedAt - letter.sentAt());
        kernel.receive(letter.serial(), open(letter));
      } else if (item instanceof MessageBundle.Notes notes
          && notes.version() > noteVersions[bundle.from()]) {
        noteVersions[bundle.from()] = notes.version();
        kernel.receive(notes.notes());
      } else if (item instanceof MessageBundle.Restructuring change) {
        kernel.receive(change.serial(), stage.cargo().unpack(change.change()));
      } else if (item instanceof MessageBundle.Ping ping) {
        bounce(bundle.from(), ping);
      }
    }
  }

  /** Something has come in that peers or the coordinator may need to hear of. */
  void stir() {
    stirredAt = clock.getAsLong();
    unflushed = true;
    if (!unreported) {
      unreported = true;
      unreportedSince = stirredAt;
    }
  }

  /** Does what is due, and returns the nanoseconds until more will be; 0 to be called again. */
  long work() {
    long asked = clock.getAsLong();
    long wait = kernel.advance();
    if (wait == 0) {
      stir();
      afterActing();
    }
    if (!reporting) {
      return wait;
    }
    long now = clock.getAsLong();
    if (unflushed && (wait > FLUSH_NANOS || now - flushedAt >= FLUSH_NANOS)) {
      kernel.publish();
      links.flush();
      unflushed = false;
      flushedAt = now;
    }
    if (unreported || !stage.journal().isEmpty()) {
      long lull = Math.max(reportedAt + REPORT_NANOS, stirredAt + LULL_NANOS);
      long due = unreported ? Math.min(unreportedSince + OVERDUE_REPORT_NANOS, lull) : lull;
      if (now >= due || stage.journal().isFull() || (wait != 0 && stage.scribe().takeTapped())) {
        report(now);
      } else {
        wait = Math.min(wait, due - asked);
      }
    }
    return wait == 0 || wait == RealTimeKernel.IDLE
        ? wait
        : Math.max(1, wait - (clock.getAsLong() - asked));
  }

  /** A report from another thread, which can only repeat the progress last reported. */
  synchronized void interim(String busy, Optional<Failure> failure) {
    PushFrame.Report last = lastReport;
    out.accept(
        new PushFrame.Report(
            stage.journal().take(),
            last.progress(),
            true,
            last.injections(),
            last.time(),
            busy,
            Optional.empty(),
            failure));
  }

  RealTimeHealth health() {
    return punctuality.health();
  }

  private void afterActing() {
    Tag tag = stage.turn().tag();
    time = Math.max(time, tag.time());
    if (loop.isNearLimit(tag)) {
      kernel.lastActive().forEach(atomic -> loop.note(tag, atomic));
      if (loop.isPastLimit(tag)) {
        throw new FailureException(Failure.Blame.MODEL, loop.message(tag));
      }
    }
    if (punctuality.failure().isPresent()) {
      throw new FailureException(Failure.Blame.MODEL, punctuality.failure().get().message());
    }
  }

  private synchronized void report(long now) {
    Optional<RealTimeHealth> health = Optional.empty();
    if (now - healthAt >= HEALTH_NANOS) {
      health = Optional.of(punctuality.health());
      healthAt = now;
    }
    List<ProgressNote> progress = kernel.progress();
    boolean held = kernel.isHeldOpen();
    out.accept(
        new PushFrame.Report(
            stage.journal().take(),
            progress,
            held,
            injections,
            time,
            "",
            health,
            punctuality.failure()));
    lastReport =
        new PushFrame.Report(
            List.of(), progress, held, injections, time, "", Optional.empty(), Optional.empty());
    reportedAt = now;
    unreported = false;
  }

  private RemoteMessage open(MessageBundle.Letter letter) {
    return new RemoteMessage(
        letter.origin(),
        letter.sender(),
        letter.port(),
        stage.cargo().decode(letter.value()),
        letter.targets(),
        letter.policy(),
        letter.validity());
  }

  private void bounce(int server, MessageBundle.Ping ping) {
    if (ping.bounces() == 0) {
      pingsReturned.release();
    } else {
      links.queue(server, 0, new MessageBundle.Ping(ping.bounces() - 1));
      links.flush();
    }
  }
}
