package devsoa.uploads.compiler;

import devsoa.uploads.index.SourceFile;
import java.util.Set;

/**
 * The adjustments for another attempt at sources that do not compile as they are.
 *
 * @param alternateImports files in which a name that both the API and the JDK declare resolves to
 *     the less likely class
 * @param bundledClasses API classes to compile from the upload's bundled copy of the engine
 * @param java8 whether to compile as Java 8, which has fewer reserved words
 * @param withoutMains whether to empty the {@code main} methods, which a run never calls
 */
record CompileFixups(
    Set<SourceFile> alternateImports,
    Set<String> bundledClasses,
    boolean java8,
    boolean withoutMains) {
  static final CompileFixups NONE = new CompileFixups(Set.of(), Set.of(), false, false);
}
