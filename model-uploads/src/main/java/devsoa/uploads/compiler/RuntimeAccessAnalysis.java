package devsoa.uploads.compiler;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What compiled code may access at run time, judged by the names in its class files. A doubtful
 * case counts as true, since false only saves copying.
 *
 * @param classesByName whether the code may load a class by name
 * @param resources whether the code may read class path resources
 * @param files whether the code may open a file
 */
record RuntimeAccessAnalysis(boolean classesByName, boolean resources, boolean files) {
  private static final List<String> BY_NAME = List.of("forName", "loadClass", "ServiceLoader");
  private static final List<String> RESOURCES =
      List.of("getResource", "SystemResource", "ResourceBundle", "java/sql/");

  /** Matches the JDK classes that may take a file name or start a process. */
  private static final Pattern FILES =
      Pattern.compile(
          "javax/|org/|java/(?!lang/|math/|text/|time/|util/(?!zip|jar|logging|Formatter)"
              + "|awt/(Point|Dimension|Color|geom/)|io/(PrintStream|Serializable))"
              + "|java/lang/(Process|Runtime[^E])");

  static RuntimeAccessAnalysis of(CompileAttempt attempt) {
    boolean library = !attempt.libraryClasses().isEmpty();
    boolean byName = false;
    boolean resources = library;
    boolean files = library;
    for (byte[] bytes : attempt.classes().values()) {
      String text = new String(bytes, StandardCharsets.ISO_8859_1);
      byName = byName || BY_NAME.stream().anyMatch(text::contains);
      resources = resources || RESOURCES.stream().anyMatch(text::contains);
      files = files || FILES.matcher(text).find();
    }
    // A PrintStream is usually System.out, but can also be built from a file's name.
    files |= attempt.units().stream().anyMatch(unit -> unit.words().contains("PrintStream"));
    return new RuntimeAccessAnalysis(byName, resources || byName, files || byName);
  }
}
