package devsoa.system.examples;

import devsoa.system.harness.CheckoutPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** Reads what the manual and the examples' READMEs show. */
final class MarkdownPages {

  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$");

  private MarkdownPages() {}

  static String read(String pathInCheckout) throws IOException {
    return Files.readString(CheckoutPaths.root().resolve(pathInCheckout));
  }

  /** The page's fenced blocks of one language, in order. */
  static List<String> blocks(String page, String language) throws IOException {
    return BLOCK
        .matcher(read(page))
        .results()
        .filter(block -> block.group(1).equals(language))
        .map(block -> block.group(2))
        .toList();
  }

  /** The output that an example's README shows. */
  static String shownOutput(String example) throws IOException {
    return blocks("examples/" + example + "/README.md", "").get(0);
  }
}
