package devsoa.main.coordination;

import devsoa.engine.message.Tag;
import devsoa.protocol.EncodedMessage;
import devsoa.protocol.EncodedStructureChange;
import devsoa.protocol.Failure;
import devsoa.protocol.Injection;
import devsoa.protocol.Reply;
import devsoa.protocol.Request;
import devsoa.protocol.RunOptions;
import devsoa.protocol.ZeroTimeLoopLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongSupplier;

/**
 * Coordinates logical time. Only servers that have something to do are called.
 *
 * <ul>
 *   <li>When one server alone is due first, it runs ahead, strictly below the others' next tags,
 *       until it sends to one of them.
 *   <li>When several are due, one call to each collects outputs.
 *   <li>Either way the step is then <em>open</em>: some servers have inputs to take or transitions
 *       to make. One call to each closes it. If that is a single server, the same call lets it run
 *       ahead, so passing a message along costs one call.
 *   <li>While transitions are too brief to gain from going side by side, the server that is likely
 *       to be due next is called after the others, so that it too can run ahead at once.
 *   <li>Structure changes made in the step then go to every server.
 * </ul>
 */
final class LogicalCoordinator implements Coordinator {
  private static final long PAUSE_CHECK_MILLIS = 250;
  private static final long BRIEF_NANOS = 1_000_000;
  private static final int NOBODY = -1;

  private final PartitionGroup shares;
  private final ControlRequests controls;
  private final EventMerger merger;
  private final LongSupplier clock;
  private final RunOptions options;
  private final long limit;
  private final Tag[] next;

  /** The servers that have yet to make the open step's transitions, with their inputs. */
  private final Map<Integer, List<EncodedMessage>> open = new TreeMap<>();

  private final List<EncodedStructureChange> changes = new ArrayList<>();
  private final Set<String> looping = new TreeSet<>();
  private volatile Tag now = Tag.START;
  private volatile long iteration;

  /** While paused, the iteration that single steps have been granted up to. */
  private long granted;

  /** The server that was due first after the last brief step that it shared with others. */
  private int favourite = NOBODY;

  LogicalCoordinator(RunPlan plan, CoordinatorContext parts) {
    shares = parts.shares();
    controls = parts.controls();
    merger = parts.merger();
    clock = parts.clock();
    options = plan.options();
    limit = plan.iterations();
    next = new Tag[shares.size()];
    Arrays.fill(next, Tag.NEVER);
  }

  @Override
  public void prepare() {
    absorb(
        shares.all(),
        shares.callEach(shares.all(), s -> new Request.Initialize(), Reply.Stepped.class));
    restructure();
    merger.releaseAll();
  }

  @Override
  public void simulate() {
    while (true) {
      shares.check();
      if (!open.isEmpty()) {
        closeStep();
      } else if (!changes.isEmpty()) {
        restructure();
      } else {
        if (controls.wantAttention()) {
          merger.releaseAll();
          controls.serve(this);
          merger.releaseAll();
        } else if (merger.isRipe()) {
          merger.releaseAll();
        }
        Tag first = earliestBut(NOBODY);
        boolean idle = first.isNever() || first.time() > options.until();
        if (iteration >= limit || (idle && !holdsForInput())) {
          return;
        }
        if (idle || lastIteration() <= iteration) {
          merger.releaseAll();
          controls.await(PAUSE_CHECK_MILLIS);
        } else {
          openStep(first);
        }
      }
    }
  }

  @Override
  public double inject(Injection injection) {
    Tag tag = Tag.max(Tag.at(injection.time().orElse(0.0)), now.next());
    Request request =
        new Request.Inject(tag, injection.component(), injection.port(), injection.value());
    absorb(shares.all(), shares.callEach(shares.all(), server -> request, Reply.Stepped.class));
    return tag.time();
  }

  @Override
  public long iterations() {
    return iteration;
  }

  @Override
  public double time() {
    return now.time();
  }

  /** A paused run with nothing to do waits, since whoever paused it may mean to inject. */
  private boolean holdsForInput() {
    return controls.isPaused() && lastIteration() <= iteration;
  }

  private long lastIteration() {
    if (!controls.isPaused()) {
      granted = 0;
      return limit;
    }
    granted = Math.max(granted, iteration);
    granted += Math.min(controls.takeSteps(), limit - granted);
    return granted;
  }

  private void openStep(Tag tag) {
    if (tag.microstep() >= options.maxIterationsAtInstant()) {
      throw new RunStoppedException(
          Failure.of(
              Failure.Blame.MODEL,
              ZeroTimeLoopLimit.message(tag.time(), options.maxIterationsAtInstant(), looping)));
    }
    List<Integer> due = dueAt(tag);
    if (due.size() == 1) {
      runAhead(due.get(0), Optional.empty(), List.of(), lastIteration());
      return;
    }
    Request request = new Request.Output(tag, iteration);
    due.forEach(server -> open.put(server, new ArrayList<>()));
    absorb(due, shares.callEach(due, server -> request, Reply.Stepped.class));
  }

  private void closeStep() {
    Map<Integer, List<EncodedMessage>> inputs = new TreeMap<>(open);
    open.clear();
    if (inputs.size() == 1 && changes.isEmpty()) {
      inputs.forEach(this::closeAndRunAhead);
    } else if (inputs.containsKey(favourite) && changes.isEmpty()) {
      closeFavouriteLast(inputs);
    } else {
      boolean brief = closeSideBySide(inputs);
      List<Integer> due = dueAt(earliestBut(NOBODY));
      favourite = brief && due.size() == 1 && inputs.containsKey(due.get(0)) ? due.get(0) : NOBODY;
    }
  }

  private void closeFavouriteLast(Map<Integer, List<EncodedMessage>> inputs) {
    List<EncodedMessage> own = inputs.getOrDefault(favourite, List.of());
    Map<Integer, List<EncodedMessage>> last = Map.of(favourite, own);
    inputs.remove(favourite);
    boolean brief;
    try {
      brief = closeSideBySide(inputs);
    } catch (RunStoppedException failure) {
      // On one server, the transitions of lower rank would have come before that failure.
      try {
        closeSideBySide(last);
      } catch (RunStoppedException another) {
        throw failure.orEarlier(another);
      }
      throw failure;
    }
    Tag step = now;
    if (changes.isEmpty()) {
      closeAndRunAhead(favourite, own);
    } else {
      closeSideBySide(last);
    }
    if (!brief || now.equals(step)) {
      favourite = NOBODY;
    }
  }

  private void closeAndRunAhead(int server, List<EncodedMessage> inputs) {
    runAhead(server, Optional.of(now), inputs, controls.wantAttention() ? iteration : limit);
  }

  /** Returns whether that took about as long as a call that does nothing. */
  private boolean closeSideBySide(Map<Integer, List<EncodedMessage>> inputs) {
    List<Integer> servers = List.copyOf(inputs.keySet());
    Tag tag = now;
    long made = iteration;
    long began = clock.getAsLong();
    absorb(
        servers,
        shares.callEach(
            servers,
            server ->
                new Request.Advance(
                    Optional.of(tag), inputs.getOrDefault(server, List.of()), made, tag, made),
            Reply.Stepped.class));
    return clock.getAsLong() - began < BRIEF_NANOS;
  }

  private List<Integer> dueAt(Tag tag) {
    List<Integer> due = new ArrayList<>();
    for (int server = 0; server < next.length; server++) {
      if (next[server].equals(tag)) {
        due.add(server);
      }
    }
    return due;
  }

  private void runAhead(int server, Optional<Tag> tag, List<EncodedMessage> inputs, long last) {
    Request request = new Request.Advance(tag, inputs, iteration, earliestBut(server), last);
    boolean alone = shares.size() == 1 && options.threads() == 1;
    absorb(
        server,
        shares.call(
            server,
            request,
            Reply.Stepped.class,
            alone ? merger::releaseAll : merger::releaseEarlier));
    if (merger.isRipe()) {
      merger.releaseBefore(now);
    }
  }

  private void restructure() {
    if (changes.isEmpty()) {
      return;
    }
    List<EncodedStructureChange> made = List.copyOf(changes);
    changes.clear();
    long count = iteration;
    absorb(
        shares.all(),
        shares.callEach(
            shares.all(),
            server ->
                new Request.Restructure(
                    made.stream().filter(change -> change.origin() != server).toList(), count),
            Reply.Stepped.class));
  }

  private void absorb(List<Integer> servers, List<Reply.Stepped> replies) {
    for (int i = 0; i < servers.size(); i++) {
      absorb(servers.get(i), replies.get(i));
    }
  }

  private void absorb(int server, Reply.Stepped reply) {
    if (reply.now().time() > now.time()) {
      looping.clear();
    }
    now = Tag.max(now, reply.now());
    iteration = Math.max(iteration, reply.iteration());
    next[server] = reply.next();
    looping.addAll(reply.looping());
    changes.addAll(reply.changes());
    for (EncodedMessage envelope : reply.messages()) {
      open.computeIfAbsent(envelope.server(), unused -> new ArrayList<>()).add(envelope);
    }
  }

  private Tag earliestBut(int excluded) {
    Tag earliest = Tag.NEVER;
    for (int server = 0; server < next.length; server++) {
      if (server != excluded) {
        earliest = Tag.min(earliest, next[server]);
      }
    }
    return earliest;
  }
}
