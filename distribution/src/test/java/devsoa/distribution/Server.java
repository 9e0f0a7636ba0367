package devsoa.distribution;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A server of this build, and one user's commands to it, all through the release's launcher. */
final class Server implements AutoCloseable {

  private final Path folder;
  private final String token;
  private final Process process;
  private final String address;

  /** Starts it on the {@code data} in a folder, which is also where commands run. */
  Server(Path folder, String token) throws IOException {
    this.folder = folder;
    this.token = token;
    Path log = folder.resolve("serve.log");
    process =
        launcher("the owner's token", List.of("serve", "--port", "0", "--data", "data"))
            .redirectError(log.toFile())
            .start();
    String listening = process.inputReader().readLine();
    assertThat(listening).as(Files.readString(log)).contains(" listening on ");
    address = listening.substring(listening.lastIndexOf(' ') + 1);
  }

  String address() {
    return address;
  }

  /** Runs a command that must succeed, and gives its standard output. */
  String ask(String... words) throws IOException, InterruptedException {
    List<String> args = new ArrayList<>(List.of(words));
    args.add("--servers=" + address);
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    Process command =
        launcher(token, args).redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      assertThat(command.waitFor(3, MINUTES)).as("%s ends", args).isTrue();
    } finally {
      command.destroyForcibly();
    }
    assertThat(command.exitValue()).as("%s said %s", args, Files.readString(err)).isZero();
    return Files.readString(out);
  }

  private ProcessBuilder launcher(String credential, List<String> args) {
    ProcessBuilder builder = new ProcessBuilder(Release.BUILT.resolve("devsoa").toString());
    builder.command().addAll(args);
    builder.environment().keySet().removeIf(name -> name.startsWith("DEVSOA_"));
    builder.environment().put("DEVSOA_TOKEN", credential);
    builder.environment().put("DEVSOA_HOME", folder.resolve("home").toString());
    // With no place for a class archive, the launcher makes no trial run.
    builder.environment().put("XDG_CACHE_HOME", "/dev/null");
    return builder.directory(folder.toFile());
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().orTimeout(2, MINUTES).join();
  }
}
