package devsoa.worker.run;

import devsoa.engine.Kernel;
import devsoa.engine.Message;
import devsoa.engine.Tag;
import devsoa.engine.TaggedChange;
import devsoa.worker.protocol.Envelope;
import devsoa.worker.protocol.PackedChange;
import devsoa.worker.protocol.Reply;
import devsoa.worker.protocol.Request;
import devsoa.worker.protocol.Ties;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** A share in logical time: the worker's side of the coordinator's batched protocol. */
final class LogicalShare implements Share {
  private final Stage stage;
  private final Journal journal;
  private final Watchdog watchdog;
  private final Kernel kernel;
  private final LoopWatch loop;
  private final @Nullable Replay replay;
  private final @Nullable ExecutorService threads;
  private List<Envelope> outgoing = new ArrayList<>();
  private List<TaggedChange> ownChanges = List.of();
  private long iteration;

  LogicalShare(Stage stage, Ties ties, Watchdog watchdog) {
    this.stage = stage;
    this.watchdog = watchdog;
    journal = stage.journal();
    kernel =
        new Kernel(stage.network(), stage.settings(), stage.scribe(), this::send, stage.turn());
    loop = new LoopWatch(stage.options().maxIterationsAtInstant());
    replay = stage.options().replay().map(recording -> new Replay(recording, stage)).orElse(null);
    if (replay != null) {
      kernel.follow(replay);
    }
    int count = stage.options().threads();
    threads = count > 1 ? Executors.newFixedThreadPool(count - 1, ModelThreads::create) : null;
    if (threads != null) {
      watchdog.watch(kernel.useThreads(threads, count, new HashSet<>(ties.sharers())));
    }
  }

  @Override
  public Reply handle(Request request) {
    if (request instanceof Request.Advance advance) {
      advance(advance);
    } else if (request instanceof Request.Output output) {
      iteration = output.iteration();
      begin(output.tag());
    } else if (request instanceof Request.Restructure restructure) {
      restructure(restructure);
    } else if (request instanceof Request.Initialize) {
      initialize();
    } else if (request instanceof Request.Inject inject) {
      stage.cargo().inject(inject, kernel::inject);
    } else if (request instanceof Request.Watch watch) {
      stage.scribe().watch(watch.on(), kernel.now());
      return new Reply.Noted(journal.take());
    } else {
      throw Run.unexpected(request);
    }
    return stepped();
  }

  @Override
  public boolean finish() {
    kernel.finish();
    if (threads != null) {
      threads.shutdown();
    }
    return true;
  }

  private void initialize() {
    stage.cargo().injectAll(stage.options().injections(), kernel::inject);
    kernel.initialize(0);
    stage.scribe().watch(stage.options().watch(), kernel.now());
    afterTransitions();
  }

  private void advance(Request.Advance request) {
    iteration = request.iteration();
    if (request.tag().isPresent()) {
      Tag tag = request.tag().get();
      journal.countFrom(iteration);
      if (!kernel.now().equals(tag)) {
        kernel.output(tag);
      }
      for (Envelope input : request.inputs()) {
        kernel.receive(input.origin(), input.targets(), stage.cargo().decode(input.value()));
      }
      end();
    }
    runAhead(request.horizon(), request.lastIteration());
  }

  private void runAhead(Tag horizon, long lastIteration) {
    double until = stage.options().until();
    int slice = watchdog.ticks();
    while (iteration < lastIteration && outgoing.isEmpty() && !kernel.hasChanges()) {
      Tag tag = kernel.next();
      if (!tag.isBefore(horizon) || tag.time() > until || loop.isPastLimit(tag)) {
        return;
      }
      begin(tag);
      end();
      if (slice != watchdog.ticks() || journal.isFull()) {
        return;
      }
    }
  }

  private void begin(Tag tag) {
    journal.countFrom(iteration + 1);
    if (kernel.output(tag)) {
      iteration++;
    }
  }

  private void end() {
    int active = kernel.transition();
    if (loop.isNearLimit(kernel.now())) {
      for (int i = 0; i < active; i++) {
        loop.note(kernel.now(), kernel.transitioned(i));
      }
    }
    afterTransitions();
  }

  private void afterTransitions() {
    if (kernel.hasChanges() && stage.servers() == 1) {
      kernel.apply(kernel.takeChanges());
    }
    if (replay != null) {
      replay.feed(kernel);
    }
  }

  private void restructure(Request.Restructure request) {
    iteration = request.iteration();
    journal.countFrom(iteration);
    List<TaggedChange> all = new ArrayList<>(ownChanges);
    ownChanges = List.of();
    request.changes().forEach(change -> all.add(stage.cargo().unpack(change)));
    kernel.apply(all);
  }

  private void send(int server, Message message) {
    outgoing.add(
        new Envelope(
            server, message.origin(), message.targets(), stage.cargo().encode(message.value())));
  }

  private Reply stepped() {
    List<Envelope> envelopes = List.of();
    if (!outgoing.isEmpty()) {
      envelopes = outgoing;
      outgoing = new ArrayList<>();
    }
    List<PackedChange> changes = kernel.isInStep() ? List.of() : packChanges();
    return new Reply.Stepped(
        kernel.now(),
        kernel.next(),
        iteration,
        envelopes,
        changes,
        loop.names(kernel.now()),
        journal.take());
  }

  /** The changes stay here too, to be applied together with the other servers'. */
  private List<PackedChange> packChanges() {
    if (!kernel.hasChanges()) {
      return List.of();
    }
    ownChanges = kernel.takeChanges();
    ownChanges.forEach(stage.cargo()::settle);
    int here = stage.network().here();
    return ownChanges.stream()
        .map(change -> stage.cargo().pack(change, server -> server != here))
        .toList();
  }
}
