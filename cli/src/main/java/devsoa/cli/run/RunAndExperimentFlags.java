package devsoa.cli.run;

import devsoa.cli.flags.CaCertificateFlag;
import devsoa.cli.flags.LimitFlags;
import devsoa.cli.flags.RunSettingFlags;
import devsoa.client.folder.ModelFolder;
import devsoa.client.settings.RunFile;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.common.DevsoaException;
import devsoa.server.ServerLimits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that {@code run} and {@code experiment} share: model, settings and servers. */
final class RunAndExperimentFlags {

  private final RunSettingFlags flags = new RunSettingFlags();
  private final LimitFlags limits = new LimitFlags();

  @Parameters(
      paramLabel = "PATH",
      arity = "0..*",
      description = "Folders, .java files or a .zip, searched recursively.")
  List<Path> paths = new ArrayList<>();

  @Option(
      names = "--lib",
      paramLabel = "JAR",
      description = "A jar, or a folder of jars, that the model needs. Repeatable.")
  List<Path> libraries = new ArrayList<>();

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A run file in TOML. Flags win over it.")
  @Nullable Path config;

  @Option(
      names = "--detach",
      description = "Start it on running servers, print its id, and leave it there.")
  boolean detach;

  @Mixin CaCertificateFlag trust = new CaCertificateFlag();

  /**
   * Builds the picocli model of a command that has this mixin, with the setting and limit flags.
   */
  CommandSpec addTo(Object annotated) {
    CommandSpec command = flags.addTo(annotated);
    limits.addTo(command, 2);
    return command;
  }

  /** The settings from the flags alone, without the run file. */
  RunSettings flags() {
    return flags.settings();
  }

  /** The run file's settings, overridden by those of the flags. */
  RunSettings settings() {
    RunSettings settings = config == null ? flags() : RunFile.read(config).overriddenBy(flags());
    if (!settings.has(Setting.SERVERS) && detach) {
      throw DevsoaException.usage(
          "--detach needs --servers: local servers stop when this command ends.");
    } else if (settings.has(Setting.SERVERS) && !limits.given().isEmpty()) {
      throw DevsoaException.usage(
          limits.given().get(0)
              + " applies to local servers. For running ones, give it to `devsoa serve`.");
    }
    return settings;
  }

  /**
   * Reads the model's files, leaving out the command's own outputs, which may lie in its folder.
   */
  ModelFolder.Contents read(List<Path> outputs) {
    if (paths.isEmpty()) {
      throw DevsoaException.usage(
          "Missing required parameter: 'PATH'. Give the model's folder, .java files or a .zip.");
    }
    return new ModelFolder(paths, libraries).without(outputs).read();
  }

  ServerLimits localLimits() {
    return limits.limits();
  }
}
