package devsoa.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import devsoa.client.folder.ModelFile;
import devsoa.client.folder.ModelFolder;
import devsoa.client.settings.IoDriverSetting;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.client.settings.VariedParameterSetting;
import devsoa.wsdl.v1.Compile;
import devsoa.wsdl.v1.FileContent;
import devsoa.wsdl.v1.GetStructure;
import devsoa.wsdl.v1.StartExperiment;
import devsoa.wsdl.v1.StartRun;
import devsoa.wsdl.v1.Upload;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Builds SOAP requests from {@link RunSettings}. A single-valued setting fills the XSD element that
 * has its key in camel case: {@code time-scale} fills {@code timeScale}.
 */
final class SoapRequests {
  private static final Pattern WORD_START = Pattern.compile("-(.)");

  private SoapRequests() {}

  static Upload upload(ModelFolder.Contents model, RunSettings settings) {
    Upload request = new Upload();
    request.setPackageName(model.name());
    for (ModelFile modelFile : model.files()) {
      FileContent file = new FileContent();
      file.setPath(modelFile.path());
      file.setContent(modelFile.content());
      request.getFiles().add(file);
    }
    request.getServers().addAll(servers(settings));
    settings.get(Setting.ENCODING).ifPresent(request::setEncoding);
    return request;
  }

  static Compile compile(String modelId, RunSettings settings) {
    return SoapMapper.convert(elements(modelId, settings), Compile.class);
  }

  static GetStructure getStructure(String modelId, RunSettings settings) {
    return SoapMapper.convert(elements(modelId, settings), GetStructure.class);
  }

  static StartRun startRun(String modelId, RunSettings settings) {
    Map<String, Object> request = elements(modelId, settings);
    request.put("options", Map.copyOf(request));
    return SoapMapper.convert(request, StartRun.class);
  }

  static StartExperiment startExperiment(
      String modelId, RunSettings settings, int replications, List<VariedParameterSetting> vary) {
    Map<String, Object> request = elements(modelId, settings);
    request.put("options", elements(modelId, settings.without(Setting.SEED)));
    request.put("replications", replications);
    request.put("vary", vary);
    return SoapMapper.convert(request, StartExperiment.class);
  }

  /** The settings by XSD element name. Each request type takes the elements that it declares. */
  private static Map<String, Object> elements(String modelId, RunSettings settings) {
    Map<String, Object> elements = new HashMap<>();
    settings
        .singleValues()
        .forEach(
            (key, value) ->
                elements.put(
                    camelCase(key), value instanceof Duration time ? time.toNanos() / 1e9 : value));
    settings.get(Setting.REPLAY).ifPresent(text -> elements.put("replay", text.getBytes(UTF_8)));

    if (settings.has(Setting.CHECKPOINT_FILE) || settings.is(Setting.SAVE_AT_END)) {
      elements.put("checkpoint", true);
    }
    elements.put("modelId", modelId);
    elements.put("args", settings.all(Setting.ARGS));
    elements.put("servers", servers(settings));
    elements.put("assignments", settings.all(Setting.ASSIGNMENTS));
    elements.put("injections", settings.all(Setting.INJECTIONS));
    elements.put("activities", settings.all(Setting.ACTIVITIES));
    elements.put(
        "drivers",
        settings.all(Setting.DRIVERS).stream().filter(IoDriverSetting::onServer).toList());
    return elements;
  }

  private static String camelCase(String key) {
    return WORD_START.matcher(key).replaceAll(start -> start.group(1).toUpperCase(Locale.ROOT));
  }

  /** In a list that has {@code all}, an address only selects the server that gets the request. */
  private static List<String> servers(RunSettings settings) {
    List<String> servers = settings.all(Setting.SERVERS);
    return servers.contains(RunSettings.ALL_SERVERS) ? List.of(RunSettings.ALL_SERVERS) : servers;
  }
}
