package devsoa.client;

import static devsoa.client.settings.Setting.ACTIVITIES;
import static devsoa.client.settings.Setting.ARGS;
import static devsoa.client.settings.Setting.ASSIGNMENTS;
import static devsoa.client.settings.Setting.ROOT;
import static devsoa.client.settings.Setting.SERVERS;
import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.client.folder.ModelFile;
import devsoa.client.folder.ModelFolder;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.client.settings.VariationSetting;
import devsoa.wsdl.v1.ActivityChoice;
import devsoa.wsdl.v1.Assignment;
import devsoa.wsdl.v1.Driver;
import devsoa.wsdl.v1.FileContent;
import devsoa.wsdl.v1.GetStructure;
import devsoa.wsdl.v1.Injection;
import devsoa.wsdl.v1.RunOptions;
import devsoa.wsdl.v1.StartExperiment;
import devsoa.wsdl.v1.StartRun;
import devsoa.wsdl.v1.Upload;
import java.util.ArrayList;
import java.util.List;

/** Puts settings into the generated SOAP types. */
final class SoapRequests {

  private SoapRequests() {}

  static Upload upload(ModelFolder.Contents model, RunSettings settings) {
    Upload request = new Upload();
    request.setPackageName(model.name());
    for (ModelFile given : model.files()) {
      FileContent file = new FileContent();
      file.setPath(given.path());
      file.setContent(given.content());
      request.getFiles().add(file);
    }
    request.getServers().addAll(servers(settings));
    settings.get(Setting.ENCODING).ifPresent(request::setEncoding);
    return request;
  }

  static GetStructure structure(String modelId, RunSettings settings) {
    GetStructure request = new GetStructure();
    request.setModelId(modelId);
    settings.get(ROOT).ifPresent(request::setRoot);
    request.getArgs().addAll(settings.all(ARGS));
    request.getServers().addAll(servers(settings));
    request.getAssignments().addAll(assignments(settings));
    settings.get(Setting.PLACEMENT).ifPresent(request::setPlacement);
    return request;
  }

  static StartRun run(String modelId, RunSettings settings) {
    StartRun request = new StartRun();
    request.setModelId(modelId);
    settings.get(ROOT).ifPresent(request::setRoot);
    request.getArgs().addAll(settings.all(ARGS));
    request.getServers().addAll(servers(settings));
    request.getAssignments().addAll(assignments(settings));
    settings.get(Setting.ITERATIONS).ifPresent(request::setIterations);
    settings.get(Setting.UNTIL).ifPresent(request::setUntil);
    request.setOptions(options(settings));
    return request;
  }

  static StartExperiment experiment(
      String modelId, RunSettings settings, int replications, List<VariationSetting> vary) {
    StartExperiment request = new StartExperiment();
    request.setModelId(modelId);
    request.setReplications(replications);
    for (VariationSetting variation : vary) {
      var varied = new devsoa.wsdl.v1.Variation();
      varied.setName(variation.name());
      varied.getValues().addAll(variation.values());
      request.getVary().add(varied);
    }
    settings.get(Setting.SEED).ifPresent(request::setSeed);
    settings.get(ROOT).ifPresent(request::setRoot);
    request.getArgs().addAll(settings.all(ARGS));
    request.getServers().addAll(servers(settings));
    settings.get(Setting.ITERATIONS).ifPresent(request::setIterations);
    settings.get(Setting.UNTIL).ifPresent(request::setUntil);
    request.setOptions(options(settings.without(Setting.SEED)));
    return request;
  }

  /** Beside {@code all}, an address only says which server is asked. */
  static List<String> servers(RunSettings settings) {
    List<String> servers = settings.all(SERVERS);
    return servers.contains(RunSettings.ALL_SERVERS) ? List.of(RunSettings.ALL_SERVERS) : servers;
  }

  private static RunOptions options(RunSettings settings) {
    RunOptions options = new RunOptions();
    settings.get(Setting.TRACE).ifPresent(options::setTrace);
    settings.get(Setting.SHOW_STATE).ifPresent(options::setShowState);
    settings.get(Setting.SEED).ifPresent(options::setSeed);
    settings.get(Setting.REAL_TIME).ifPresent(options::setRealTime);
    settings.get(Setting.TIME_SCALE).ifPresent(options::setTimeScale);
    settings.get(Setting.WINDOW).ifPresent(window -> options.setWindow(window.toNanos() / 1e9));
    settings.get(Setting.KEEP_ALIVE).ifPresent(options::setKeepAlive);
    settings.get(Setting.ON_LATE).ifPresent(options::setOnLate);
    settings.get(Setting.PLACEMENT).ifPresent(options::setPlacement);
    settings.get(Setting.THREADS).ifPresent(options::setThreads);
    settings.get(Setting.MAX_ITERATIONS_AT_INSTANT).ifPresent(options::setMaxIterationsAtInstant);
    settings.get(Setting.START_PAUSED).ifPresent(options::setStartPaused);
    settings.get(Setting.WATCH).ifPresent(options::setWatch);
    settings.get(Setting.DROP_LINK_DELAYS).ifPresent(options::setDropLinkDelays);
    settings.get(Setting.REPLAY).ifPresent(text -> options.setReplay(text.getBytes(UTF_8)));
    for (var given : settings.all(Setting.INJECTIONS)) {
      Injection injection = new Injection();
      injection.setTime(given.time());
      injection.setPort(given.port());
      injection.setValue(given.value());
      options.getInjections().add(injection);
    }
    for (var given : settings.all(ACTIVITIES)) {
      ActivityChoice choice = new ActivityChoice();
      choice.setName(given.name());
      choice.setMode(given.mode());
      options.getActivities().add(choice);
    }
    for (var given : settings.all(Setting.DRIVERS)) {
      if (given.onServer()) {
        Driver driver = new Driver();
        driver.setKind(given.kind());
        driver.setAddress(given.address());
        driver.setComponent(given.component().isEmpty() ? null : given.component());
        driver.getInputs().addAll(given.inputs());
        driver.getOutputs().addAll(given.outputs());
        driver.setFormat(given.format());
        options.getDrivers().add(driver);
      }
    }
    return options;
  }

  private static List<Assignment> assignments(RunSettings settings) {
    List<Assignment> assignments = new ArrayList<>();
    for (var given : settings.all(ASSIGNMENTS)) {
      Assignment assignment = new Assignment();
      assignment.setComponent(given.component());
      assignment.setServer(given.server());
      assignments.add(assignment);
    }
    return assignments;
  }
}
