package devsoa.main.soap;

import devsoa.main.recording.ParsedRecording;
import devsoa.main.recording.RecordingReader;
import devsoa.main.requests.DriverSpec;
import devsoa.main.requests.RequestRefusedException;
import devsoa.main.requests.RunSpec;
import devsoa.protocol.Injection;
import devsoa.protocol.RunOptions;
import devsoa.protocol.Value;
import devsoa.wsdl.ServerAddress;
import devsoa.wsdl.v1.ActivityChoice;
import devsoa.wsdl.v1.Assignment;
import devsoa.wsdl.v1.Driver;
import devsoa.wsdl.v1.StartRun;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a request for a run into an order, or says what is wrong with it. */
record RunRequestParser(ServerListParser lists) {
  private static final int MOST_THREADS = 256;
  private static final int MOST_DRIVERS = 256;

  RunSpec of(String user, StartRun request) {
    var given = Objects.requireNonNullElseGet(request.getOptions(), devsoa.wsdl.v1.RunOptions::new);
    String modelId = RequestFields.requiredText(request.getModelId(), "modelId");
    String root = RequestFields.optional(request.getRoot());
    List<String> args = request.getArgs().stream().map(RequestFields::path).toList();

    List<ServerAddress> on = lists.ofRun(request.getServers());
    List<DriverSpec> drivers =
        RequestFields.list(given.getDrivers(), "drivers").stream()
            .map(RunRequestParser::driver)
            .toList();
    List<String> notes = new ArrayList<>();

    RunOptions.Builder options = options(given);
    Double until = request.getUntil();
    if (until != null && until != Double.POSITIVE_INFINITY) {
      options.until = RequestFields.time(until, "The end time");
    }
    options.assignments = assignments(request.getAssignments(), on);
    options.taps = taps(drivers, options.realTime);
    options.keepAlive |= drivers.stream().anyMatch(driver -> !driver.inputs().isEmpty());
    Long iterations = request.getIterations();
    if (iterations != null && options.realTime) {
      throw RequestRefusedException.usage(
          "A real-time run has no iterations to count: limit it with --until.");
    }

    if (given.getReplay() != null) {
      ParsedRecording replay = RecordingReader.read(given.getReplay());
      adopt(replay, options);
      root = root == null ? replay.header().root() : root;
      args = args.isEmpty() ? replay.header().args() : args;
      if (!replay.header().modelId().equals(modelId) || !replay.header().args().equals(args)) {
        notes.add(
            "The model or its arguments have changed since the recording, so its events may differ.");
      }
      on = on.subList(0, 1);
    }
    return new RunSpec(
        user,
        modelId,
        root,
        args,
        on,
        iterations == null
            ? Long.MAX_VALUE
            : RequestFields.within(iterations, "iterations", 0, Long.MAX_VALUE),
        options.build(),
        RequestFields.flag(given.isStartPaused()),
        drivers,
        notes);
  }

  private static RunOptions.Builder options(devsoa.wsdl.v1.RunOptions given) {
    RunOptions.Builder options = new RunOptions.Builder();
    options.trace = RequestFields.flag(given.isTrace());
    options.watch = RequestFields.flag(given.isWatch());
    options.showState = RequestFields.flag(given.isShowState());
    options.realTime = RequestFields.flag(given.isRealTime());
    options.keepAlive = RequestFields.flag(given.isKeepAlive());
    options.dropLinkDelays = RequestFields.flag(given.isDropLinkDelays());
    options.failOnLate = RequestFields.choice(given.getOnLate(), "onLate", "count", "fail");
    if (RequestFields.choice(given.getPlacement(), "placement", "round-robin", "clustered")) {
      options.placement = RunOptions.PlacementStrategy.CLUSTERED;
    }
    if (given.getSeed() != null) {
      options.seed = given.getSeed();
    }
    if (given.getTimeScale() != null) {
      options.timeScale = given.getTimeScale();
      if (!(options.timeScale > 0) || Double.isInfinite(options.timeScale)) {
        throw RequestRefusedException.usage(
            "The time scale is " + options.timeScale + ", but must be finite and above 0.");
      }
    }
    if (given.getWindow() != null) {
      options.window = RequestFields.time(given.getWindow(), "The window");
    }
    if (given.getThreads() != null) {
      options.threads = (int) RequestFields.within(given.getThreads(), "threads", 1, MOST_THREADS);
    }
    if (given.getMaxIterationsAtInstant() != null) {
      options.maxIterationsAtInstant =
          (int)
              RequestFields.within(
                  given.getMaxIterationsAtInstant(),
                  "maxIterationsAtInstant",
                  1,
                  Integer.MAX_VALUE);
    }
    options.injections =
        RequestFields.list(given.getInjections(), "injections").stream()
            .map(i -> injection(i.getTime(), i.getComponent(), i.getPort(), i.getValue()))
            .toList();
    options.realActivities = new HashMap<>();
    for (ActivityChoice activity : RequestFields.list(given.getActivities(), "activities")) {
      String name = RequestFields.requiredText(activity.getName(), "name for an activity");
      String mode = RequestFields.requiredText(activity.getMode(), "mode for activity " + name);
      options.realActivities.put(
          name, RequestFields.choice(mode, "Activity " + name, "simulated", "real"));
    }
    return options;
  }

  static Injection injection(
      @Nullable Double time,
      @Nullable String component,
      @Nullable String port,
      @Nullable String value) {
    return new Injection(
        Optional.ofNullable(time).map(at -> RequestFields.time(at, "An injection's time")),
        RequestFields.path(component),
        RequestFields.requiredText(port, "port to inject on"),
        Value.named(RequestFields.required(value, "value to inject")));
  }

  /** A recording has all the input that there was, and replays on one server. */
  private static void adopt(ParsedRecording replay, RunOptions.Builder options) {
    if (options.realTime) {
      throw RequestRefusedException.usage("A replay runs in logical time: leave out --real-time.");
    }
    if (!options.injections.isEmpty()) {
      throw RequestRefusedException.usage(
          "A replay takes all of its input from the recording: leave out --inject.");
    }
    options.replay = Optional.of(replay.recording());
    options.seed = replay.header().seed();
    options.dropLinkDelays = replay.header().dropLinkDelays();
    options.realActivities = replay.header().realActivities();
    options.until = Math.min(options.until, replay.endTime());
    options.assignments = Map.of();
  }

  private static DriverSpec driver(Driver given) {
    return new DriverSpec(
        RequestFields.requiredText(given.getKind(), "kind for a driver"),
        RequestFields.requiredText(given.getAddress(), "address for a driver"),
        RequestFields.path(given.getComponent()),
        RequestFields.list(given.getInputs(), "inputs"),
        RequestFields.list(given.getOutputs(), "outputs"),
        RequestFields.choice(given.getFormat(), "A driver's format", "port=value", "value"));
  }

  private static List<RunOptions.Tap> taps(List<DriverSpec> drivers, boolean realTime) {
    if (!drivers.isEmpty() && !realTime) {
      throw RequestRefusedException.usage(
          "Drivers work only in real time: add --real-time, or leave them out.");
    }
    RequestFields.within(drivers.size(), "The number of drivers", 0, MOST_DRIVERS);
    return drivers.stream()
        .flatMap(d -> d.outputs().stream().map(port -> new RunOptions.Tap(d.component(), port)))
        .distinct()
        .toList();
  }

  private Map<String, Integer> assignments(List<Assignment> given, List<ServerAddress> on) {
    Map<String, Integer> assignments = new LinkedHashMap<>();
    for (Assignment assignment : RequestFields.list(given, "assignments")) {
      String component =
          RequestFields.requiredText(assignment.getComponent(), "component in an assignment");
      String server =
          RequestFields.requiredText(assignment.getServer(), "server for " + component).strip();
      int position = position(server, on);
      if (position < 0 || position >= on.size()) {
        throw RequestRefusedException.usage(
            "%s is assigned to server %s, which is not one of this run's: use a position from 1 to %d, or one of %s."
                .formatted(
                    component,
                    server,
                    on.size(),
                    String.join(", ", on.stream().map(String::valueOf).toList())));
      }
      Integer earlier = assignments.put(component, position);
      if (earlier != null && earlier != position) {
        throw RequestRefusedException.usage(component + " is assigned to two servers: choose one.");
      }
    }
    return assignments;
  }

  private int position(String server, List<ServerAddress> on) {
    if (server.matches("-?\\d{1,9}")) {
      return Integer.parseInt(server) - 1;
    }
    return on.indexOf(lists.address(server));
  }
}
