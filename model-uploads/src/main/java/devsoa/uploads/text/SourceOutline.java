package devsoa.uploads.text;

import devsoa.uploads.RootModel;
import java.util.List;
import java.util.Set;

/**
 * What a source file declares, with names as it spells them. This is enough to know which file
 * holds a class and which classes are roots, without compiling any.
 *
 * @param packageName empty if there is no package line
 * @param headerEnd the offset after the package line, where an import may be added
 * @param types top-level and member types, outer before inner
 * @param mains the body of each main method
 */
public record SourceOutline(
    String packageName, int headerEnd, List<Import> imports, List<Type> types, List<Span> mains) {
  /** The offsets from {@code start} up to {@code end}. */
  public record Span(int start, int end) {}

  /** An import; the name of a wildcard import has no {@code .*}. */
  public record Import(String name, boolean wildcard, Span span) {
    public String simpleName() {
      return name.substring(name.lastIndexOf('.') + 1);
    }
  }

  /**
   * A declared type.
   *
   * @param name within its package, as {@code Outer$Inner}
   * @param concrete whether it is a class that can be built with no outer instance
   * @param superclass empty if there is none
   * @param constructors the non-private constructors, including the implicit one
   * @param creates the classes that it instantiates, other than in {@code main}
   * @param createsInMain the classes that its {@code main} instantiates
   * @param modelMethods which of {@code addCoupling}, {@code deltint} and {@code deltext} it names
   */
  public record Type(
      String name,
      boolean isPublic,
      boolean concrete,
      String superclass,
      List<RootModel.Constructor> constructors,
      Set<String> creates,
      Set<String> createsInMain,
      Set<String> modelMethods) {
    public boolean topLevel() {
      return name.indexOf('$', 1) < 0;
    }
  }
}
