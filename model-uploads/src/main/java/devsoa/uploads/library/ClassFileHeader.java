package devsoa.uploads.library;

import java.lang.reflect.Modifier;
import java.util.Optional;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileReader;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFormatException;
import org.jspecify.annotations.Nullable;

/**
 * The name, superclass and visibility that a class file declares.
 *
 * @param superclass empty for {@code Object} itself
 */
public record ClassFileHeader(String name, String superclass, boolean isPublic) {
  /** Empty if the bytes are not a class file. */
  public static Optional<ClassFileHeader> of(byte[] bytes) {
    try {
      ClassFileReader reader = new ClassFileReader(bytes, new char[0]);
      String superclass = dotted(reader.getSuperclassName());
      boolean isPublic = Modifier.isPublic(reader.getModifiers());
      return Optional.of(new ClassFileHeader(dotted(reader.getName()), superclass, isPublic));
    } catch (ClassFormatException | IndexOutOfBoundsException e) {
      return Optional.empty();
    }
  }

  private static String dotted(char @Nullable [] name) {
    return name == null ? "" : new String(name).replace('/', '.');
  }
}
