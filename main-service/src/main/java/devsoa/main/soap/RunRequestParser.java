package devsoa.main.soap;

import static devsoa.main.requests.RequestRefusedException.usage;
import static devsoa.main.soap.RequestFields.choice;
import static devsoa.main.soap.RequestFields.inRange;
import static devsoa.main.soap.RequestFields.orEmpty;
import static devsoa.main.soap.RequestFields.requiredText;

import devsoa.main.recording.RecordingReader;
import devsoa.main.recording.RecordingReader.RecordedModel;
import devsoa.main.requests.RunSpec;
import devsoa.protocol.Injection;
import devsoa.protocol.IoDriverSpec;
import devsoa.protocol.RunOptions;
import devsoa.protocol.RunSeeds;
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
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Validates a {@link StartRun} request and converts it to a {@link RunSpec}. */
record RunRequestParser(ServerListParser serverLists) {
  private static final int MAX_THREADS = 256;
  private static final int MAX_DRIVERS = 256;
  private static final Pattern POSITION = Pattern.compile("-?\\d{1,9}");

  RunSpec parse(String user, StartRun request) {
    var given = Objects.requireNonNullElseGet(request.getOptions(), devsoa.wsdl.v1.RunOptions::new);
    String modelId = requiredText(request.getModelId(), "modelId");
    String root = RequestFields.optional(request.getRoot());
    List<String> args = request.getArgs().stream().map(RequestFields::orEmpty).toList();

    List<ServerAddress> servers = serverLists.ofRun(request.getServers());

    List<String> notes = new ArrayList<>();
    if (RequestFields.optional(given.getResumeFrom()) != null) {
      throw usage("Only a single run can resume from a checkpoint: leave out resumeFrom.");
    }
    RunOptions.Builder options = options(given);
    Double until = request.getUntil();
    if (until != null && until != Double.POSITIVE_INFINITY) {
      options.until = RequestFields.time(until, "The end time");
    }
    options.assignments = assignments(request.getAssignments(), servers);

    Long iterations = request.getIterations();
    if (iterations != null) {
      if (options.realTime) {
        throw usage("A real-time run has no iterations to count: limit it with --until.");
      }
      options.iterations = inRange(iterations, "iterations", 0, Long.MAX_VALUE);
    }
    if (given.getReplay() != null) {
      RecordedModel recorded = RecordingReader.readInto(options, given.getReplay());
      requireReplayable(options);
      root = root == null ? recorded.root() : root;
      args = args.isEmpty() ? recorded.args() : args;
      if (!recorded.modelId().equals(modelId) || !recorded.args().equals(args)) {
        notes.add(
            "The model or its arguments have changed since the recording, so its events may differ.");
      }
      // A replay runs on one server.
      servers = servers.subList(0, 1);
      options.assignments = Map.of();
    }
    return new RunSpec(user, modelId, root, args, servers, options.build(), notes);
  }

  /** Only an option that needs validation or conversion is named here. */
  private static RunOptions.Builder options(devsoa.wsdl.v1.RunOptions given) {
    checkRanges(given);
    RunOptions.Builder options = GeneratedTypeMapper.copy(given, new RunOptions.Builder());
    if (given.getSeed() == null && given.getReplay() == null) {
      options.seed = RunSeeds.fresh();
      options.freshSeed = true;
    }
    options.failOnServerLoss = choice(given.getOnServerLoss(), "onServerLoss", "recover", "fail");
    if (options.realTime && options.checkpoint) {
      throw usage("A real-time run has a recording and no checkpoint: leave out --checkpoint.");
    }
    if (options.realTime && "recover".equals(given.getOnServerLoss())) {
      throw usage("A lost server ends a real-time run: leave out --on-server-loss.");
    }
    options.failOnLate = choice(given.getOnLate(), "onLate", "count", "fail");
    if (choice(given.getPlacement(), "placement", "round-robin", "clustered")) {
      options.placement = RunOptions.PlacementStrategy.CLUSTERED;
    }
    options.drivers = drivers(given.getDrivers(), options.realTime);
    options.keepAlive |= options.drivers.stream().anyMatch(driver -> !driver.inputs().isEmpty());
    options.injections = injections(given);
    options.realActivities = new HashMap<>();
    for (ActivityChoice activity : RequestFields.list(given.getActivities(), "activities")) {
      String name = requiredText(activity.getName(), "name for an activity");
      String mode = requiredText(activity.getMode(), "mode for activity " + name);
      options.realActivities.put(name, choice(mode, "Activity " + name, "simulated", "real"));
    }
    return options;
  }

  private static void checkRanges(devsoa.wsdl.v1.RunOptions given) {
    Double timeScale = given.getTimeScale();
    if (timeScale != null && (!(timeScale > 0) || timeScale.isInfinite())) {
      throw usage("The time scale is " + timeScale + ", but must be finite and above 0.");
    }
    if (given.getWindow() != null) {
      RequestFields.time(given.getWindow(), "The window");
    }
    Double maxLag = given.getMaxLag();
    if (maxLag != null && !(maxLag > 0)) {
      throw usage("The bound on lag (--max-lag) is " + maxLag + " s, but must be above 0.");
    }
    if (given.getThreads() != null) {
      inRange(given.getThreads(), "threads", 1, MAX_THREADS);
    }
    Long atInstant = given.getMaxIterationsAtInstant();
    if (atInstant != null) {
      inRange(atInstant, "maxIterationsAtInstant", 1, Integer.MAX_VALUE);
    }
  }

  static List<Injection> injections(devsoa.wsdl.v1.RunOptions given) {
    return RequestFields.list(given.getInjections(), "injections").stream()
        .map(i -> injection(i.getTime(), i.getComponent(), i.getPort(), i.getValue()))
        .toList();
  }

  static Injection injection(
      @Nullable Double time,
      @Nullable String component,
      @Nullable String port,
      @Nullable String value) {
    return new Injection(
        Optional.ofNullable(time).map(at -> RequestFields.time(at, "An injection's time")),
        orEmpty(component),
        requiredText(port, "port to inject on"),
        Value.named(RequestFields.required(value, "value to inject")));
  }

  private static void requireReplayable(RunOptions.Builder options) {
    if (options.realTime) {
      throw usage("A replay runs in logical time: leave out --real-time.");
    }
    if (!options.injections.isEmpty()) {
      throw usage("A replay takes all of its input from the recording: leave out --inject.");
    }
  }

  private static IoDriverSpec driver(Driver given) {
    return new IoDriverSpec(
        requiredText(given.getKind(), "kind for a driver"),
        requiredText(given.getAddress(), "address for a driver"),
        orEmpty(given.getComponent()),
        RequestFields.list(given.getInputs(), "inputs"),
        RequestFields.list(given.getOutputs(), "outputs"),
        choice(given.getFormat(), "A driver's format", "port=value", "value"));
  }

  private static List<IoDriverSpec> drivers(List<Driver> given, boolean realTime) {
    List<IoDriverSpec> drivers =
        RequestFields.list(given, "drivers").stream().map(RunRequestParser::driver).toList();
    if (!drivers.isEmpty() && !realTime) {
      throw usage("Drivers work only in real time: add --real-time, or leave them out.");
    }
    inRange(drivers.size(), "The number of drivers", 0, MAX_DRIVERS);
    return drivers;
  }

  private Map<String, Integer> assignments(List<Assignment> given, List<ServerAddress> servers) {
    Map<String, Integer> assignments = new LinkedHashMap<>();
    for (Assignment assignment : RequestFields.list(given, "assignments")) {
      String component = requiredText(assignment.getComponent(), "component in an assignment");
      String server = requiredText(assignment.getServer(), "server for " + component).strip();
      int position = position(server, servers);
      if (position < 0 || position >= servers.size()) {
        String names = servers.stream().map(String::valueOf).collect(Collectors.joining(", "));
        throw usage(
            "%s is assigned to server %s, which is not one of this run's: use a position from 1 to %d, or one of %s."
                .formatted(component, server, servers.size(), names));
      }
      Integer earlier = assignments.put(component, position);
      if (earlier != null && earlier != position) {
        throw usage(component + " is assigned to two servers: choose one.");
      }
    }
    return assignments;
  }

  /** The server that a component moves to: one of the run's by position, or any permitted one. */
  ServerAddress destination(String server, List<ServerAddress> servers) {
    if (!POSITION.matcher(server).matches()) {
      return serverLists.permitted(server);
    }
    int position = position(server, servers);
    if (position < 0 || position >= servers.size()) {
      throw usage(
          "The run has no server %s: use a position from 1 to %d, or an address."
              .formatted(server, servers.size()));
    }
    return servers.get(position);
  }

  private int position(String server, List<ServerAddress> servers) {
    if (POSITION.matcher(server).matches()) {
      return Integer.parseInt(server) - 1;
    }
    return servers.indexOf(serverLists.address(server));
  }
}
