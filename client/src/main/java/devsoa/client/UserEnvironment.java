package devsoa.client;

import devsoa.client.settings.DurationFormat;
import devsoa.common.DevsoaException;
import devsoa.common.TextFileReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * A user's own devsoa settings: the environment, and the folder {@code ~/.devsoa}.
 *
 * @param environment the process's environment, or a substitute in tests
 */
public record UserEnvironment(Map<String, String> environment) {
  private static final Duration DEFAULT_RESTART_WAIT = Duration.ofSeconds(60);

  public static UserEnvironment ofThisProcess() {
    return new UserEnvironment(System.getenv());
  }

  /** {@code DEVSOA_HOME}, or else {@code ~/.devsoa}. The folder may not exist yet. */
  public Path folder() {
    String home = variable("HOME").orElse(System.getProperty("user.home"));
    return variable("DEVSOA_HOME").map(Path::of).orElseGet(() -> Path.of(home, ".devsoa"));
  }

  /** The file to which a server writes its token when it first starts. */
  public Path tokenFile() {
    return folder().resolve("token");
  }

  /** The token in {@code DEVSOA_TOKEN}, or in the file that {@code DEVSOA_TOKEN_FILE} names. */
  public Optional<String> givenToken() {
    return variable("DEVSOA_TOKEN")
        .or(() -> variable("DEVSOA_TOKEN_FILE").map(Path::of).map(UserEnvironment::readToken));
  }

  /** The token of the servers that this user started on this machine. */
  public Optional<String> localToken() {
    return Optional.of(tokenFile()).filter(Files::exists).map(UserEnvironment::readToken);
  }

  /** The farm's CA certificate: {@code DEVSOA_CA}, or {@code ca.pem} in the folder. */
  public Optional<Path> caCertificate() {
    return variable("DEVSOA_CA")
        .map(Path::of)
        .or(() -> Optional.of(folder().resolve("ca.pem")).filter(Files::exists));
  }

  /** The server to use when none is named: {@code DEVSOA_SERVER}, or the local default. */
  public String server() {
    return variable("DEVSOA_SERVER").orElse("127.0.0.1:8080");
  }

  /**
   * How long to wait for the coordinator of a followed run to restart: {@code DEVSOA_RESTART_WAIT}.
   */
  public Duration restartWait() {
    try {
      return variable("DEVSOA_RESTART_WAIT")
          .map(DurationFormat::parse)
          .orElse(DEFAULT_RESTART_WAIT);
    } catch (IllegalArgumentException e) {
      throw DevsoaException.usage("DEVSOA_RESTART_WAIT: " + e.getMessage() + ".", e);
    }
  }

  private Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).map(String::strip).filter(v -> !v.isEmpty());
  }

  private static String readToken(Path file) {
    String token = TextFileReader.read(file, "the token file").strip();
    if (token.isEmpty() || token.lines().count() > 1) {
      throw DevsoaException.usage("The token file " + file + " must hold one line: the token.");
    }
    return token;
  }

  /** Leaves out the environment, which may hold a token. */
  @Override
  public String toString() {
    return "UserEnvironment[" + folder() + "]";
  }
}
