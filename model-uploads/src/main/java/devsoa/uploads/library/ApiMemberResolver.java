package devsoa.uploads.library;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the API member that matches a reference compiled against an original engine. */
final class ApiMemberResolver {
  // The distance that one parameter or result adds to a descriptor's distance.
  private static final int CONVERTED_RESULT = 1;
  private static final int WIDENED_ARGUMENT = 2;
  private static final int NARROWED_ARGUMENT = 20;
  private static final int NO_MATCH = 10_000;

  private final ClassHierarchy hierarchy;
  private final Set<String> api;

  /** A method, with the class or interface on which to call it. */
  record Target(ClassNode owner, MethodNode method) {}

  /** {@code api} holds binary names. All other names here are internal names. */
  ApiMemberResolver(ClassHierarchy hierarchy, Set<String> api) {
    this.hierarchy = hierarchy;
    this.api = api;
  }

  /** Whether a class is in the API or inherits from the API. */
  boolean inheritsApi(String owner) {
    return !owner.startsWith("java/") && hierarchy.supertypes(owner).stream().anyMatch(this::isApi);
  }

  /** The nearest field of that name that a library's class can use. */
  Optional<FieldNode> field(String owner, String name) {
    return hierarchy.supertypes(owner).stream()
        .flatMap(type -> type.fields.stream().filter(field -> isVisible(type, field.access)))
        .filter(field -> field.name.equals(name))
        .findFirst();
  }

  /**
   * The method with that descriptor, or else the method whose types are nearest to it. A method
   * that an API interface lacks is looked up in the topmost API class that implements it.
   */
  Optional<Target> method(String owner, String name, String descriptor) {
    ClassNode type = hierarchy.supertypes(owner).get(0);
    Optional<Target> direct = methodOf(type, name, descriptor);
    if (direct.isPresent() || !isApi(type) || !isInterface(type)) {
      return direct;
    }
    return api.stream()
        .sorted()
        .map(each -> hierarchy.supertypes(each.replace('.', '/')))
        .filter(chain -> chain.contains(type) && (chain.get(0).access & Opcodes.ACC_PUBLIC) != 0)
        .sorted(Comparator.comparingLong(c -> c.stream().filter(t -> !isInterface(t)).count()))
        .flatMap(chain -> methodOf(chain.get(0), name, descriptor).stream())
        .findFirst();
  }

  static boolean isInterface(ClassNode type) {
    return (type.access & Opcodes.ACC_INTERFACE) != 0;
  }

  static boolean isReference(Type type) {
    return type.getSort() == Type.OBJECT || type.getSort() == Type.ARRAY;
  }

  /** Whether a value of the first reference type needs no cast to become the second. */
  boolean isAssignable(Type from, Type to) {
    return from.equals(to)
        || to.getInternalName().equals("java/lang/Object")
        || hierarchy.isSubtype(from.getInternalName(), to.getInternalName());
  }

  private Optional<Target> methodOf(ClassNode owner, String name, String descriptor) {
    List<ClassNode> types =
        name.equals("<init>") ? List.of(owner) : hierarchy.supertypes(owner.name);
    return types.stream()
        .flatMap(type -> type.methods.stream().filter(method -> isVisible(type, method.access)))
        .filter(method -> method.name.equals(name) && distance(descriptor, method.desc) < NO_MATCH)
        .min(Comparator.comparingInt(method -> distance(descriptor, method.desc)))
        .map(method -> new Target(owner, method));
  }

  /**
   * 0 for equal descriptors, more for each type that differs, and at least NO_MATCH for no match.
   */
  private int distance(String wanted, String offered) {
    Type[] given = Type.getArgumentTypes(wanted);
    Type[] taken = Type.getArgumentTypes(offered);
    Type expected = Type.getReturnType(wanted);
    Type result = Type.getReturnType(offered);
    boolean converts =
        expected.equals(result)
            || expected.equals(Type.VOID_TYPE)
            || (isReference(expected) && (isReference(result) || result.equals(Type.BOOLEAN_TYPE)));
    if (given.length != taken.length || !converts) {
      return NO_MATCH;
    }
    int sum = expected.equals(result) ? 0 : CONVERTED_RESULT;
    for (int i = 0; i < given.length; i++) {
      if (given[i].equals(taken[i])) {
        continue;
      }
      boolean references = isReference(given[i]) && isReference(taken[i]);
      if (references && isAssignable(given[i], taken[i])) {
        sum += WIDENED_ARGUMENT;
      } else {
        sum += references && isAssignable(taken[i], given[i]) ? NARROWED_ARGUMENT : NO_MATCH;
      }
    }
    return sum;
  }

  private boolean isApi(ClassNode type) {
    return api.contains(type.name.replace('/', '.'));
  }

  private boolean isVisible(ClassNode declaring, int access) {
    return !isApi(declaring) || (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0;
  }
}
