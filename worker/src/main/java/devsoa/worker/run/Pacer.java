package devsoa.worker.run;

import devsoa.engine.Message;
import devsoa.engine.Tag;
import devsoa.engine.realtime.PacedKernel;
import devsoa.engine.realtime.Progress;
import devsoa.engine.realtime.Rules;
import devsoa.engine.realtime.Surroundings;
import devsoa.worker.protocol.Failure;
import devsoa.worker.protocol.Health;
import devsoa.worker.protocol.Push;
import devsoa.worker.protocol.Refusal;
import devsoa.worker.protocol.Request;
import devsoa.worker.protocol.Ties;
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
final class Pacer {
  /** Under a steady stream of events, bundles go out this far apart. */
  private static final long FLUSH_NANOS = 400_000;

  /** A report waits for a lull this long, so as not to compete with the messages of an instant. */
  private static final long LULL_NANOS = 4_000_000;

  private static final long REPORT_NANOS = 25_000_000;
  private static final long OVERDUE_REPORT_NANOS = 100_000_000;
  private static final long HEALTH_NANOS = 1_000_000_000;

  private final Stage stage;
  private final LongSupplier clock;
  private final Consumer<Push> out;
  private final PeerLinks links;
  private final Punctuality punctuality;
  private final PacedKernel kernel;
  private final LoopWatch loop;
  private final long[] noteVersions;
  private final Semaphore pingsReturned = new Semaphore(0);
  private volatile Push.Report lastReport =
      new Push.Report(List.of(), List.of(), true, 0, 0, "", Optional.empty(), Optional.empty());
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

  Pacer(Stage stage, Ties ties, LongSupplier clock, Executor kernelThread, Consumer<Push> out) {
    this.stage = stage;
    this.clock = clock;
    this.out = out;
    links = new PeerLinks(stage.network().here(), stage.cargo(), clock, out);
    punctuality = new Punctuality(stage);
    loop = new LoopWatch(stage.options().maxIterationsAtInstant());
    noteVersions = new long[stage.servers()];
    Rules rules =
        new Rules(
            stage.servers(),
            (long) (stage.options().window() * 1e9),
            stage.options().until(),
            ties.changesStructure(),
            new HashSet<>(ties.sharers()));
    Surroundings around =
        new Surroundings(clock, kernelThread, links, stage.scribe(), punctuality, stage.turn());
    kernel = new PacedKernel(stage.network(), stage.settings(), rules, around);
  }

  PacedKernel kernel() {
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
        .forEach(server -> links.queue(server, 0, new Bundle.Ping(2 * roundTrips - 1)));
    links.flush();
    return pingsReturned;
  }

  void receive(Bundle bundle, long arrivedAt) {
    for (Bundle.Item item : bundle.items()) {
      if (item instanceof Bundle.Letter letter) {
        punctuality.latency(bundle.from(), arrivedAt - letter.sentAt());
        kernel.receive(letter.serial(), open(letter));
      } else if (item instanceof Bundle.Notes notes
          && notes.version() > noteVersions[bundle.from()]) {
        noteVersions[bundle.from()] = notes.version();
        kernel.receive(notes.notes());
      } else if (item instanceof Bundle.Restructuring change) {
        kernel.receive(change.serial(), stage.cargo().unpack(change.change()));
      } else if (item instanceof Bundle.Ping ping) {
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
    long wait = kernel.act();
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
    return wait == 0 || wait == PacedKernel.IDLE
        ? wait
        : Math.max(1, wait - (clock.getAsLong() - asked));
  }

  /** A report from another thread, which can only repeat the progress last reported. */
  synchronized void interim(String busy, Optional<Failure> failure) {
    Push.Report last = lastReport;
    out.accept(
        new Push.Report(
            stage.journal().take(),
            last.progress(),
            true,
            last.injections(),
            last.time(),
            busy,
            Optional.empty(),
            failure));
  }

  Health health() {
    return punctuality.health();
  }

  private void afterActing() {
    Tag tag = stage.turn().tag();
    time = Math.max(time, tag.time());
    if (loop.isNearLimit(tag)) {
      kernel.lastActive().forEach(atomic -> loop.note(tag, atomic));
      if (loop.isPastLimit(tag)) {
        throw new Refusal(Failure.Blame.MODEL, loop.message(tag));
      }
    }
    if (punctuality.failure().isPresent()) {
      throw new Refusal(Failure.Blame.MODEL, punctuality.failure().get().message());
    }
  }

  private synchronized void report(long now) {
    Optional<Health> health = Optional.empty();
    if (now - healthAt >= HEALTH_NANOS) {
      health = Optional.of(punctuality.health());
      healthAt = now;
    }
    List<Progress> progress = kernel.progress();
    boolean held = kernel.isHeldOpen();
    out.accept(
        new Push.Report(
            stage.journal().take(),
            progress,
            held,
            injections,
            time,
            "",
            health,
            punctuality.failure()));
    lastReport =
        new Push.Report(
            List.of(), progress, held, injections, time, "", Optional.empty(), Optional.empty());
    reportedAt = now;
    unreported = false;
  }

  private Message open(Bundle.Letter letter) {
    return new Message(
        letter.origin(),
        letter.sender(),
        letter.port(),
        stage.cargo().decode(letter.value()),
        letter.targets(),
        letter.policy(),
        letter.validity());
  }

  private void bounce(int server, Bundle.Ping ping) {
    if (ping.bounces() == 0) {
      pingsReturned.release();
    } else {
      links.queue(server, 0, new Bundle.Ping(ping.bounces() - 1));
      links.flush();
    }
  }
}
