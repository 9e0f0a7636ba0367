package devsoa.swing.state;

import devsoa.common.DevsoaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A bundled example, titled by the first heading of its README. */
public record BundledExample(String name, String title, Path folder) {
  /** Lists the examples in a folder: gpt first, and the others by name. Blocks. */
  public static List<BundledExample> listIn(Path examples) {
    List<BundledExample> found = new ArrayList<>();
    try (Stream<Path> folders = Files.list(examples)) {
      for (Path folder : folders.toList()) {
        Path readme = folder.resolve("README.md");
        if (Files.isRegularFile(readme)) {
          String heading = Files.readString(readme).lines().findFirst().orElse("");
          String name = examples.relativize(folder).toString();
          found.add(new BundledExample(name, heading.replaceFirst("^#+", "").strip(), folder));
        }
      }
    } catch (IOException e) {
      throw DevsoaException.file("read the examples in", examples, e);
    }
    found.sort(
        Comparator.comparing((BundledExample example) -> !example.name().equals("gpt"))
            .thenComparing(BundledExample::name));
    return found;
  }
}
