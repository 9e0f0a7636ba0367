package devsoa.cli;

import static java.util.Objects.requireNonNull;

import devsoa.cli.terminal.Terminal;
import devsoa.common.DevsoaException;
import devsoa.engine.message.Tag;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code devsoa new}: writes a starter model as a Maven project. */
@Command(
    name = "new",
    description = "Write a small model that runs as it is, and opens in an IDE as a Maven project.",
    footer = "  devsoa new shop && devsoa run shop")
final class NewCommand implements Runnable {

  private static final List<String> TEMPLATES =
      List.of("README.md", "pom.xml", "src/Shop.java", "src/Door.java", "src/Till.java");

  private final Terminal terminal;

  @Parameters(paramLabel = "DIR", description = "A folder that is new or empty.")
  Path folder = Path.of("");

  NewCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    try {
      refuseToOverwrite();
      Files.createDirectories(folder.resolve("src"));
      for (String name : TEMPLATES) {
        try (InputStream template = NewCommand.class.getResourceAsStream("template/" + name)) {
          Files.copy(requireNonNull(template), folder.resolve(name));
        }
      }
      // The jars go in a hidden folder so that they are not uploaded. Servers have their own.
      Path api = Files.createDirectories(folder.resolve(".api"));
      Files.copy(jarOf(GenCol.entity.class), api.resolve("devsjava-api.jar"));
      Files.copy(jarOf(Tag.class), api.resolve("devs-engine.jar"));
    } catch (IOException e) {
      throw DevsoaException.file("write a model to", folder, e);
    }
    String quoted =
        folder.toString().matches("[\\w./:\\\\-]+") ? folder.toString() : "\"" + folder + "\"";
    terminal.info("Wrote a model to " + folder + ". Run it with: devsoa run " + quoted);
  }

  private void refuseToOverwrite() throws IOException {
    if (Files.isDirectory(folder)) {
      try (Stream<Path> present = Files.list(folder)) {
        if (present.anyMatch(path -> !path.endsWith(".git"))) {
          throw DevsoaException.usage(folder + " is not empty. Name a new folder.");
        }
      }
    }
  }

  private static Path jarOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }
}
