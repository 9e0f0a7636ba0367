package devsoa.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.text.TextContentRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinksIT {

  private static final Path CHECKOUT = Path.of("").toAbsolutePath().getParent();

  @Test
  void everyRelativeLinkAndAnchorResolves() throws IOException {
    List<Path> pages = pagesIn(CHECKOUT);
    List<String> broken = new ArrayList<>();
    for (Path page : pages) {
      brokenLinks(page).forEach(link -> broken.add(CHECKOUT.relativize(page) + ": " + link));
    }

    assertThat(pages).contains(CHECKOUT.resolve("examples/gpt/README.md"));
    assertThat(broken).isEmpty();
  }

  @Test
  void theReadmeListsEveryPageOfTheManual() throws IOException {
    assertThat(pagesIn(CHECKOUT.resolve("docs")))
        .isSubsetOf(links(CHECKOUT.resolve("README.md")).map(CHECKOUT::resolve).toList());
  }

  @Test
  void missingPagesImagesAndHeadingsAreNamed(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("b.md"), "# The `run` file, twice\n# The `run` file, twice\n");
    Path page =
        Files.writeString(
            folder.resolve("a.md"),
            """
            # Here
            [1](b.md#the-run-file-twice-1) [2](#here) [3](https://example.org/x) `[4](code.md)`
            | [5](c.md) | ![6](d.png) | [7](b.md#here) | [8](#there) |
            """);

    assertThat(brokenLinks(page)).containsExactly("c.md", "d.png", "b.md#here", "#there");
  }

  private static List<Path> pagesIn(Path folder) throws IOException {
    List<Path> pages = new ArrayList<>();
    for (File file : folder.toFile().listFiles()) {
      if (file.getName().endsWith(".md")) {
        pages.add(file.toPath());
      } else if (file.isDirectory() && !file.getName().matches("\\..*|target|node_modules")) {
        pages.addAll(pagesIn(file.toPath()));
      }
    }
    return pages;
  }

  private static List<String> brokenLinks(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : links(page).toList()) {
      URI uri = URI.create(link);
      if (!uri.isAbsolute()) {
        Path target = uri.getPath().isEmpty() ? page : page.resolveSibling(uri.getPath());
        if (Files.notExists(target)
            || (uri.getFragment() != null && !anchors(target).contains(uri.getFragment()))) {
          broken.add(link);
        }
      }
    }
    return broken;
  }

  private static Stream<String> links(Path page) throws IOException {
    return nodes(page).stream()
        .mapMulti(
            (node, found) -> {
              if (node instanceof Link link) {
                found.accept(link.getDestination());
              } else if (node instanceof Image image) {
                found.accept(image.getDestination());
              }
            });
  }

  /** As GitHub makes them: lower case, no punctuation, hyphens, and a number for a repeat. */
  private static Set<String> anchors(Path page) throws IOException {
    Set<String> anchors = new HashSet<>();
    for (Node node : nodes(page)) {
      if (node instanceof Heading) {
        String title = TextContentRenderer.builder().build().render(node).toLowerCase(Locale.ROOT);
        String anchor = title.replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-');
        String unique = anchor;
        for (int repeat = 1; !anchors.add(unique); repeat++) {
          unique = anchor + "-" + repeat;
        }
      }
    }
    return anchors;
  }

  private static List<Node> nodes(Path page) throws IOException {
    List<Node> nodes = new ArrayList<>();
    collect(Parser.builder().build().parse(Files.readString(page)), nodes);
    return nodes;
  }

  private static void collect(Node node, List<Node> nodes) {
    nodes.add(node);
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      collect(child, nodes);
    }
  }
}
