package devsoa.cli.run;

import devsoa.client.output.OutputFileWriter;
import devsoa.client.settings.RunSettings;
import devsoa.client.settings.Setting;
import devsoa.common.DevsoaException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks the settings for checkpoints and recovery before any server is called. */
final class CheckpointSettingsValidator {
  private CheckpointSettingsValidator() {}

  /** Throws if the settings contradict each other, or if the checkpoint could not be written. */
  static void check(RunSettings settings, boolean detached, List<Path> outputs) {
    if (settings.is(Setting.REAL_TIME)) {
      for (Setting<?> setting : RunSettings.LOGICAL_TIME_ONLY) {
        if (settings.has(setting)) {
          throw DevsoaException.usage(
              "--"
                  + setting.key()
                  + " applies only to logical time. To repeat a real-time run, use --record and --replay.");
        }
      }
      if (settings.get(Setting.ON_SERVER_LOSS).equals(Optional.of("recover"))) {
        throw DevsoaException.usage(
            "--on-server-loss recover applies only to logical time. A lost server ends a real-time run.");
      }
    }
    if (settings.has(Setting.CHECKPOINT_EVERY) && !settings.has(Setting.CHECKPOINT_FILE)) {
      throw DevsoaException.usage("--checkpoint-every needs a file. Add --checkpoint FILE.");
    } else if (settings.has(Setting.CHECKPOINT_EVERY) && detached) {
      throw DevsoaException.usage(
          "A detached run writes no files here. In place of --checkpoint-every, use `devsoa runs checkpoint`.");
    }
    List<Path> others = outputs.stream().map(path -> path.toAbsolutePath().normalize()).toList();
    if (files(settings).anyMatch(file -> others.contains(file.toAbsolutePath().normalize()))) {
      throw DevsoaException.usage(
          "Give --trace, --report and --out-dir paths other than that of the checkpoint.");
    }
    settings.get(Setting.CHECKPOINT_FILE).ifPresent(CheckpointSettingsValidator::checkWritable);
  }

  static void checkWritable(Path file) {
    OutputFileWriter.checkReplaceable(file, "save the checkpoint to");
  }

  /** The files that the run resumes from and is saved to. */
  static Stream<Path> files(RunSettings settings) {
    return Stream.concat(
        settings.get(Setting.CHECKPOINT_FILE).stream(), settings.get(Setting.RESUME_FILE).stream());
  }
}
