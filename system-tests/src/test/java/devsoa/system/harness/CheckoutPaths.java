package devsoa.system.harness;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds things in the checkout that the tests run from. */
public final class CheckoutPaths {

  private CheckoutPaths() {}

  public static Path root() {
    Path folder = Path.of("").toAbsolutePath();
    while (!Files.isDirectory(folder.resolve("examples"))) {
      folder = requireNonNull(folder.getParent(), "Tests must run inside the checkout.");
    }
    return folder;
  }

  /** The folder of an example, as an argument. */
  public static String example(String name) {
    return root().resolve("examples").resolve(name).toString();
  }

  /** The command, as {@code mvn package} leaves it. */
  static Path jar() {
    return root().resolve("cli/target/lib/cli.jar");
  }
}
