package devsoa.worker.run.realtime;

import devsoa.engine.realtime.CorrectedClock;
import devsoa.engine.realtime.TimeMapping;
import devsoa.protocol.Failure;
import devsoa.protocol.FailureException;
import devsoa.protocol.IncomingBundle;
import devsoa.protocol.MonotonicClock;
import devsoa.protocol.RealTimeHealth;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.SideEffectSummary;
import devsoa.protocol.codec.DamagedFrameException;
import devsoa.protocol.codec.FrameCodec;
import devsoa.worker.run.WorkerRun;
import devsoa.worker.run.partition.FrameWriter;
import devsoa.worker.run.partition.ModelThreadFactory;
import devsoa.worker.run.partition.PartitionContext;
import devsoa.worker.run.partition.WorkerPartition;
import devsoa.worker.serialization.ModelSerializer;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A share in real time. The model gets a thread of its own, so that the thread which reads requests
 * is always free to take messages and to tell the time.
 */
public final class RealTimePartition implements WorkerPartition {
  private static final long LONGEST_PARK_NANOS = 100_000_000;
  private static final long PATIENCE_MILLIS = 2000;
  private static final int WARM_ROUND_TRIPS = 25;
  private static final int WARM_BURSTS = 8;
  private static final long WARM_NANOS = 1_200_000_000;

  private final PartitionContext stage;
  private final ModelSerializer transfer;
  private final FrameWriter outlet;
  private final Consumer<Throwable> onFailure;
  private final MonotonicClock rawClock = new MonotonicClock();
  private final CorrectedClock clock = new CorrectedClock(rawClock);
  private final Queue<Runnable> mail = new ConcurrentLinkedQueue<>();
  private final Thread thread = ModelThreadFactory.create(this::loop);
  private final RealTimeLoop pacer;
  private volatile boolean stopping;
  private volatile boolean started;

  public RealTimePartition(
      PartitionContext stage,
      SideEffectSummary ties,
      ModelSerializer transfer,
      FrameWriter outlet,
      Consumer<Throwable> onFailure) {
    this.stage = stage;
    this.transfer = transfer;
    this.outlet = outlet;
    this.onFailure = onFailure;
    pacer = new RealTimeLoop(stage, ties, clock, this::post, outlet::send);
    stage.journal().timeBy(() -> 0);
  }

  /** Whether events now leave in reports, and no longer with replies. */
  public boolean hasStarted() {
    return started;
  }

  public void interim(String busy, Optional<Failure> failure) {
    pacer.interim(busy, failure);
  }

  public void take(IncomingBundle incoming) throws DamagedFrameException {
    long arrivedAt = clock.getAsLong();
    MessageBundle bundle = FrameCodec.decode(MessageBundle.class, incoming.payload().array());
    post(() -> pacer.receive(bundle, arrivedAt));
  }

  @Override
  public Reply handle(Request request) {
    if (request instanceof Request.ReadClock read) {
      long reading = rawClock.getAsLong();
      read.offset().ifPresent(clock::correct);
      return new Reply.Clock(reading);
    }
    if (request instanceof Request.Initialize) {
      return initialize();
    }
    if (request instanceof Request.SetTimeMapping pace) {
      pace(pace);
    } else if (request instanceof Request.Inject inject) {
      inject(inject);
    } else if (request instanceof Request.Watch watch) {
      post(() -> stage.scribe().watch(watch.on(), stage.turn().tag()));
      return new Reply.DoneWithEvents(List.of());
    } else {
      throw WorkerRun.unexpected(request);
    }
    return new Reply.Done();
  }

  /** Answers by itself, later: meanwhile the caller must go on taking the pings of peers. */
  public void warm() {
    Thread warming =
        new Thread(
            () -> {
              try {
                exercise();
                outlet.answer(Reply.Done::new);
              } catch (InterruptedException | RuntimeException e) {
                onFailure.accept(e);
              }
            },
            "devsoa-warm");
    warming.start();
  }

  @Override
  public <T> T between(Supplier<T> task) {
    if (!thread.isAlive()) {
      return task.get();
    }
    try {
      return CompletableFuture.supplyAsync(task, this::post)
          .get(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof FailureException refusal
          ? refusal
          : new IllegalStateException(e);
    } catch (InterruptedException | TimeoutException e) {
      throw new FailureException(
          Failure.Blame.USAGE, "The model is in a long transition; try again.");
    }
  }

  @Override
  public boolean finish() {
    stopping = true;
    LockSupport.unpark(thread);
    try {
      thread.join(PATIENCE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (thread.isAlive()) {
      return false;
    }
    pacer.kernel().finish();
    return true;
  }

  @Override
  public Optional<RealTimeHealth> health() {
    return thread.isAlive() ? Optional.empty() : Optional.of(pacer.health());
  }

  private Reply initialize() {
    pacer.initialize();
    Reply reply = new Reply.DoneWithEvents(stage.journal().take());
    thread.start();
    return reply;
  }

  private void exercise() throws InterruptedException {
    long end = System.nanoTime() + WARM_NANOS;
    JitWarmup.play(transfer);
    stage
        .journal()
        .quietly(
            () -> {
              transfer.warmUp(stage.network());
              return transfer;
            });
    int links = pacer.kernel().downstream().size();
    for (int burst = 0; burst < WARM_BURSTS && (burst == 0 || System.nanoTime() < end); burst++) {
      Semaphore returned =
          CompletableFuture.supplyAsync(() -> pacer.ping(WARM_ROUND_TRIPS), this::post).join();
      returned.acquire(links);
    }
    System.gc(); // What setting up left behind is better collected now than at some event.
  }

  private void pace(Request.SetTimeMapping request) {
    if (!started) {
      clock.start();
      stage.journal().timeBy(() -> Math.max(0, (clock.getAsLong() - request.start()) / 1e9));
      started = true;
    }
    TimeMapping pace =
        new TimeMapping(request.origin(), stage.options().timeScale(), request.holdAt());
    post(
        () -> {
          pacer.startSending();
          pacer.kernel().pace(pace);
        });
  }

  /**
   * The path is checked at once if the model is free; otherwise the input must not wait for that.
   */
  private void inject(Request.Inject request) {
    CompletableFuture<Optional<FailureException>> verdict = new CompletableFuture<>();
    post(
        () -> {
          try {
            pacer.inject(request);
            verdict.complete(Optional.empty());
          } catch (FailureException refusal) {
            if (!verdict.complete(Optional.of(refusal))) {
              stage.journal().warn("An injected value was not delivered: " + refusal.getMessage());
            }
          }
        });
    try {
      verdict.get(request.component().isEmpty() ? 0 : PATIENCE_MILLIS / 10, TimeUnit.MILLISECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException modelIsBusy) {
      verdict.complete(Optional.empty());
    }
    Optional<FailureException> refused = verdict.join();
    if (refused.isPresent()) {
      throw refused.get();
    }
  }

  private void post(Runnable task) {
    mail.add(task);
    LockSupport.unpark(thread);
  }

  private void loop() {
    stage.turn().bindToThread();
    try {
      while (!stopping) {
        for (Runnable task = mail.poll(); task != null; task = mail.poll()) {
          task.run();
          pacer.stir();
        }
        long wait = pacer.work();
        if (wait > 0 && mail.isEmpty()) {
          Thread.interrupted(); // Left set by a model, it would turn parking into spinning.
          LockSupport.parkNanos(Math.min(wait, LONGEST_PARK_NANOS));
        }
      }
    } catch (Throwable thrown) {
      onFailure.accept(thrown);
    }
  }
}
