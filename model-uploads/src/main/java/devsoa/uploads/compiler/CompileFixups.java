package devsoa.uploads.compiler;

import devsoa.uploads.index.SourceFile;
import java.util.Set;

/**
 * What may be changed for another try when sources do not compile as they are.
 *
 * @param otherReading files in which a name of both the API and the JDK means the less likely one
 * @param ownCopies classes of the API for which the bundled source is used after all
 * @param java8 whether to read the sources as Java 8, where fewer words are reserved
 * @param withoutMains whether the {@code main} methods, which a run never calls, are emptied
 */
record CompileFixups(
    Set<SourceFile> otherReading, Set<String> ownCopies, boolean java8, boolean withoutMains) {
  static final CompileFixups NONE = new CompileFixups(Set.of(), Set.of(), false, false);
}
