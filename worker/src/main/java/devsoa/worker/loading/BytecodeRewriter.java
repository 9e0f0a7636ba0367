package devsoa.worker.loading;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Adds lambda factories to a model's class, and optionally removes its static initializer.
 *
 * <p>A lambda's class has no name that another server could load. So each lambda expression moves
 * to its own static factory method, which returns an instance of that lambda.
 */
public final class BytecodeRewriter extends ClassVisitor {
  /** A factory's name is this prefix and its number, counted in class file order. */
  public static final String FACTORY_PREFIX = "lambda$factory$";

  private final boolean skipInitializer;
  private final List<Site> sites = new ArrayList<>();
  private String owner = "";
  private boolean isInterface;

  private record Site(String name, String descriptor, Handle bootstrap, List<Object> arguments) {}

  private BytecodeRewriter(ClassWriter writer, boolean skipInitializer) {
    super(Opcodes.ASM9, writer);
    this.skipInitializer = skipInitializer;
  }

  /** Whether an invokedynamic instruction with this bootstrap method creates a lambda. */
  public static boolean isLambdaSite(Handle bootstrap) {
    return bootstrap.getOwner().equals("java/lang/invoke/LambdaMetafactory");
  }

  static byte[] rewrite(byte[] code, boolean skipInitializer) {
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(code).accept(new BytecodeRewriter(writer, skipInitializer), 0);
    return writer.toByteArray();
  }

  @Override
  public void visit(
      int version, int access, String name, String signature, String parent, String[] interfaces) {
    owner = name;
    isInterface = (access & Opcodes.ACC_INTERFACE) != 0;
    super.visit(version, access, name, signature, parent, interfaces);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    // A removed initializer is still visited, because its lambdas need their factories.
    @Nullable MethodVisitor target =
        skipInitializer && name.equals("<clinit>")
            ? null
            : super.visitMethod(access, name, descriptor, signature, exceptions);
    return new MethodVisitor(Opcodes.ASM9, target) {
      @Override
      public void visitInvokeDynamicInsn(
          String called, String type, Handle bootstrap, Object... arguments) {
        if (isLambdaSite(bootstrap)) {
          String factory = FACTORY_PREFIX + sites.size();
          sites.add(new Site(called, type, bootstrap, List.of(arguments)));
          super.visitMethodInsn(Opcodes.INVOKESTATIC, owner, factory, type, isInterface);
        } else {
          super.visitInvokeDynamicInsn(called, type, bootstrap, arguments);
        }
      }
    };
  }

  @Override
  public void visitEnd() {
    for (int i = 0; i < sites.size(); i++) {
      addFactory(FACTORY_PREFIX + i, sites.get(i));
    }
    super.visitEnd();
  }

  private void addFactory(String name, Site site) {
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
    MethodVisitor factory = super.visitMethod(access, name, site.descriptor(), null, null);
    factory.visitCode();
    int slots = 0;
    for (Type captured : Type.getArgumentTypes(site.descriptor())) {
      factory.visitVarInsn(captured.getOpcode(Opcodes.ILOAD), slots);
      slots += captured.getSize();
    }
    factory.visitInvokeDynamicInsn(
        site.name(), site.descriptor(), site.bootstrap(), site.arguments().toArray());
    factory.visitInsn(Opcodes.ARETURN);
    factory.visitMaxs(Math.max(slots, 1), slots);
    factory.visitEnd();
  }
}
