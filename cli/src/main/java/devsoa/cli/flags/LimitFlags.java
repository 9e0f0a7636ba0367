package devsoa.cli.flags;

import static java.util.Objects.requireNonNullElse;

import devsoa.client.settings.DurationFormat;
import devsoa.client.settings.ValueParsers;
import devsoa.common.DevsoaException;
import devsoa.main.requests.RunLimits;
import devsoa.server.MemoryBudget;
import devsoa.server.ServerLimits;
import devsoa.server.http.RequestLimits;
import devsoa.simulation.WorkerLimits;
import devsoa.uploads.UploadLimits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags that adjust a server's {@link ServerLimits}. */
public final class LimitFlags {

  private static final UploadLimits UPLOADS = UploadLimits.DEFAULT;
  private static final WorkerLimits WORKERS = WorkerLimits.DEFAULT;
  private static final RunLimits RUNS = RunLimits.DEFAULT;

  private static final Pattern SIZE =
      Pattern.compile("(?i)(\\d{1,15}(?:\\.\\d{1,6})?) ?(?:([kmgt])i?)?b?");

  private final List<OptionSpec> options = new ArrayList<>();

  private final Supplier<Long> heap =
      size("--worker-heap", WORKERS.heapBytes(), "A model's heap on one server.");
  private final Supplier<Duration> transition =
      time(
          "--transition-time",
          WORKERS.transitionTime(),
          "The longest that one function of a model may take.");
  private final Supplier<Long> upload =
      size("--max-upload", UPLOADS.maxBytes(), "One upload, also unzipped.");
  private final Supplier<Integer> files =
      count("--max-files", UPLOADS.maxFiles(), "The files of one upload.");
  private final Supplier<Duration> compile =
      time("--compile-time", UPLOADS.compileTime(), "One compilation.");
  private final Supplier<Long> request =
      size(
          "--max-request",
          RequestLimits.DEFAULT.maxBytes(),
          "One HTTP request. It follows --max-upload and --max-message.");
  private final Supplier<Integer> depth =
      count(
          "--max-xml-depth",
          RequestLimits.DEFAULT.maxXmlDepth(),
          "The nesting of a request's XML.");
  private final Supplier<Long> message =
      size("--max-message", WORKERS.messageBytes(), "One message to or from a worker.");
  private final Supplier<Long> console =
      size("--max-console", RUNS.consoleBytes(), "What one run may print.");
  private final Supplier<Long> trace =
      size("--max-trace", RUNS.traceBytes(), "One run's trace and other events.");
  private final Supplier<Long> scratch =
      size("--max-scratch", WORKERS.scratchBytes(), "The files that a model writes on one server.");
  private final Supplier<Integer> threads =
      add(
          "--max-threads",
          "N",
          WORKERS.maxThreads(),
          WorkerLimits.SANDBOX_THREADS + " in the sandbox, and otherwise no limit",
          new FlagConverter.Count(),
          "A model's threads and processes on one server.");
  private final Supplier<Integer> runs =
      count("--max-runs", RUNS.concurrentRuns(), "Runs coordinated at once; further ones queue.");
  private final Supplier<Integer> queued =
      count("--max-queued", RUNS.queuedRuns(), "One user's runs that have not ended.");
  private final Supplier<Integer> workers =
      count("--max-workers", WORKERS.maxWorkers(), "Workers in use at once.");
  private final Supplier<Integer> slots =
      add(
          "--slots",
          "N",
          RUNS.slots(),
          "one for each core",
          new FlagConverter.Count(),
          "Runs of experiments made at once.");
  private final Supplier<Integer> experiment =
      count("--max-experiment", RUNS.experimentRuns(), "The runs of one experiment.");
  private final Supplier<Integer> keptRuns =
      count("--kept-runs", RUNS.keptRuns(), "Ended runs kept for each user.");
  private final Supplier<Integer> keptModels =
      count("--kept-models", UPLOADS.keptModels(), "Uploads kept for each user.");
  private final Supplier<Long> keptBytes =
      size("--kept-size", UPLOADS.keptBytes(), "Disk space for each user's uploads.");
  private final Supplier<Long> checkpoints =
      size(
          "--max-checkpoints",
          RUNS.checkpointBytes(),
          "Disk space for the checkpoints that one user is uploading or downloading.");
  private final Supplier<Integer> idleWorkers =
      add(
          "--idle-workers",
          "N",
          WORKERS.idleWorkers(),
          WORKERS.idleWorkers(),
          new FlagConverter<>(ValueParsers.wholeNumber(0, 10_000).andThen(Long::intValue)),
          "Workers kept ready for another run.");
  private final Supplier<Duration> idleTime =
      time("--idle-time", WORKERS.idleTime(), "How long such a worker is kept.");
  private final Supplier<Duration> peerTimeout =
      time("--peer-timeout", WORKERS.peerTimeout(), "The silence after which a peer is lost.");
  private final Supplier<Duration> lease =
      time("--lease", WORKERS.lease(), "How long a worker outlives a silent coordinator.");
  private final Supplier<Duration> simulatorLease =
      time("--simulator-lease", WORKERS.simulatorLease(), "The same, for an outside coordinator.");
  private final Supplier<Integer> simulatorRuns =
      count(
          "--max-simulator-runs",
          WORKERS.simulatorRuns(),
          "One user's runs by outside coordinators.");
  private final Supplier<Long> simulatorConsole =
      size(
          "--max-simulator-console",
          WORKERS.simulatorConsoleChars(),
          "What one such run may print.");

  /** Adds the flags to a command. Only the first {@code shown} appear in its help. */
  public void addTo(CommandSpec command, int shown) {
    for (int i = 0; i < options.size(); i++) {
      options.set(i, options.get(i).toBuilder().order(500 + i).hidden(i >= shown).build());
      command.addOption(options.get(i));
    }
  }

  /** The names of the flags that the command line gave. */
  public List<String> given() {
    return options.stream()
        .filter(o -> !o.stringValues().isEmpty())
        .map(OptionSpec::longestName)
        .toList();
  }

  /** The default limits, overridden by the flags that were given. */
  public ServerLimits limits() {
    return limits(MemoryBudget.UNLIMITED);
  }

  /** The default limits, lowered to fit the memory and overridden by the flags that were given. */
  public ServerLimits limits(MemoryBudget memory) {
    WorkerLimits.Builder worker = new WorkerLimits.Builder();
    worker.heapBytes =
        given().contains("--worker-heap") ? heap.get() : Math.min(heap.get(), memory.largestHeap());
    // A run and a trial each take a worker, and are refused if none is free. So slots and runs
    // divide the workers between them. Runs are at least as many as slots, which they limit.
    int capacity = memory.workerCapacity(worker.heapBytes);
    int slotCount = givenOrAtMost("--slots", slots, capacity / 2);
    int runCount = givenOrAtMost("--max-runs", runs, Math.max(slotCount, capacity - slotCount));
    worker.scratchBytes = scratch.get();
    worker.maxThreads = threads.get();
    worker.messageBytes = atMost1G(message.get(), "--max-message");
    worker.transitionTime = transition.get();
    worker.maxWorkers = givenOrAtMost("--max-workers", workers, Math.max(capacity, runCount));
    worker.idleWorkers = idleWorkers.get();
    worker.idleTime = idleTime.get();
    worker.peerTimeout = peerTimeout.get();
    worker.lease = lease.get();
    if (!given().contains("--lease")
        && peerTimeout.get().multipliedBy(2).compareTo(lease.get()) > 0) {
      worker.lease = peerTimeout.get().multipliedBy(2);
    }
    worker.simulatorLease = simulatorLease.get();
    worker.simulatorRuns = simulatorRuns.get();
    worker.simulatorConsoleChars = atMost1G(simulatorConsole.get(), "--max-simulator-console");
    try {
      UploadLimits uploads =
          new UploadLimits(
              upload.get(), files.get(), compile.get(), keptModels.get(), keptBytes.get());
      long defaultRequest = RequestLimits.largeEnoughFor(uploads, worker.build()).maxBytes();
      return new ServerLimits(
          new RequestLimits(
              given().contains("--max-request") ? request.get() : defaultRequest, depth.get()),
          uploads,
          worker.build(),
          new RunLimits(
              console.get(),
              trace.get(),
              runCount,
              queued.get(),
              keptRuns.get(),
              slotCount,
              experiment.get(),
              checkpoints.get()));
    } catch (IllegalArgumentException e) {
      throw DevsoaException.usage(String.valueOf(e.getMessage()), e);
    }
  }

  /** The flag's value if the flag was given, and otherwise its default, lowered to a bound. */
  private int givenOrAtMost(String name, Supplier<Integer> flag, int bound) {
    return given().contains(name) ? flag.get() : Math.min(flag.get(), Math.max(1, bound));
  }

  private static int atMost1G(long bytes, String flag) {
    if (bytes > 1 << 30) {
      throw DevsoaException.usage(flag + " can be at most 1G.");
    }
    return (int) bytes;
  }

  private Supplier<Long> size(String name, long defaultValue, String help) {
    int power = Math.min(3, Long.numberOfTrailingZeros(defaultValue) / 10);
    String shown = (defaultValue >> (10 * power)) + List.of("", "K", "M", "G").get(power);
    return add(name, "SIZE", defaultValue, shown, new FlagConverter<>(LimitFlags::parseSize), help);
  }

  /** A number of bytes, such as 512M or 2GiB. Every unit is a power of 1024, as for the JVM. */
  static long parseSize(String text) {
    Matcher form = SIZE.matcher(text.strip());
    if (form.matches()) {
      String unit = requireNonNullElse(form.group(2), "b").toLowerCase(Locale.ROOT);
      double bytes = Double.parseDouble(form.group(1)) * (1L << (10 * "bkmgt".indexOf(unit)));
      if (bytes >= 1 && bytes < 1e18) {
        return (long) bytes;
      }
    }
    throw new IllegalArgumentException("'" + text + "' is not a size, such as 64K, 512M or 2G");
  }

  private Supplier<Integer> count(String name, int defaultValue, String help) {
    return add(name, "N", defaultValue, defaultValue, new FlagConverter.Count(), help);
  }

  private Supplier<Duration> time(String name, Duration defaultValue, String help) {
    String shown =
        defaultValue.toSecondsPart() == 0
            ? defaultValue.toMinutes() + "min"
            : DurationFormat.format(defaultValue);
    return add(name, "TIME", defaultValue, shown, new FlagConverter<>(LimitFlags::parseTime), help);
  }

  private static Duration parseTime(String text) {
    Duration time = DurationFormat.parse(text);
    if (time.toMillis() < 1) {
      throw new IllegalArgumentException("'" + text + "' is under a millisecond");
    }
    return time;
  }

  /** Declares a flag. The result gives its value once the command line has been parsed. */
  private <T> Supplier<T> add(
      String name,
      String label,
      T defaultValue,
      Object shown,
      FlagConverter<T> converter,
      String help) {
    int index = options.size();
    options.add(
        OptionSpec.builder(name)
            .type(defaultValue.getClass())
            .paramLabel(label)
            .converters(converter)
            .description(help + " Default: " + shown + ".")
            .build());
    return () -> requireNonNullElse(options.get(index).getValue(), defaultValue);
  }
}
