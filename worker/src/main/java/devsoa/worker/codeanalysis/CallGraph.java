package devsoa.worker.codeanalysis;

import devsoa.api.KernelBridge;
import devsoa.worker.codeanalysis.CallSite.Dispatch;
import devsoa.worker.codeanalysis.DataFlowGraph.Relation;
import devsoa.worker.loading.LambdaFactories;
import devsoa.worker.reflection.ClassLayout;
import devsoa.worker.reflection.ClassLayoutCache;
import devsoa.worker.reflection.FieldAccessor;
import devsoa.worker.reflection.LambdaClassIndex;
import devsoa.worker.reflection.UnsafeAccess;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * The code that can run after a model is constructed. It starts from the DEVS functions, and
 * follows each virtual call to the classes that have or can get instances. Constructors, layout
 * code and {@code main} methods count only if that code calls them. Reflection is not followed.
 *
 * <p>Finding more code can add classes, and those more code: ask again until {@link #size} settles.
 */
public final class CallGraph {
  private static final Set<String> DEVS_FUNCTIONS =
      Set.of("initialize", "ta", "out", "deltint", "deltext", "deltcon", "showState");

  /** The JDK or the kernel may call these on any value, for whoever has it. */
  private static final Set<String> OF_ANY_VALUE =
      Set.of("toString", "equals", "hashCode", "compareTo", "getName");

  /** The kernel makes these. */
  private static final List<String> GIVEN =
      List.of(
          "GenCol/entity",
          "GenCol/doubleEnt",
          "GenCol/intEnt",
          "genDevs/modeling/message",
          "genDevs/modeling/content",
          "model/modeling/message",
          "model/modeling/content");

  final BytecodeResolver code;
  final DataFlowGraph flows = new DataFlowGraph();
  public final MethodScanner scanner;

  private final ClassLayoutCache shapes;
  private final List<Class<?>> instantiated = new ArrayList<>();
  private final Map<Class<?>, List<MethodSummary>> entries = new HashMap<>();
  private final List<MethodSummary> ofAnyValue = new ArrayList<>();

  /** A routine, and the class of its receiver if that is known exactly. */
  private record Visit(MethodSummary routine, @Nullable Class<?> self) {}

  public CallGraph(ClassLayoutCache shapes) {
    this.shapes = shapes;
    code = new BytecodeResolver(shapes.classes());
    scanner = new MethodScanner(code, flows);
    for (String name : GIVEN) {
      Class<?> given = code.load(name, KernelBridge.class);
      if (given != null) {
        instantiate(given);
      }
    }
  }

  public int size() {
    return instantiated.size() + scanner.lambdas.size() + scanner.fieldsRead.size();
  }

  List<Class<?>> instantiated() {
    return instantiated;
  }

  /**
   * Notes that a class has instances, and gives the methods that we or the JDK may call on them.
   */
  public List<MethodSummary> instantiate(Class<?> type) {
    List<MethodSummary> known = entries.get(type);
    if (known == null) {
      known = type.isHidden() ? bodyOfLambda(type) : callbacks(type);
      entries.put(type, known);
      if (!type.isHidden() && !ClassLayout.isJdk(type) && !type.isArray()) {
        instantiated.add(type);
      }
    }
    return known;
  }

  /** What an atomic of that class can do, if it holds objects of those classes. */
  public ReachableCode reach(Class<?> atomic, Collection<Class<?>> held) {
    Deque<Visit> open = new ArrayDeque<>();
    enter(atomic, open);
    held.forEach(type -> enter(type, open));
    List.copyOf(ofAnyValue).forEach(routine -> open.add(new Visit(routine, null)));
    return follow(open);
  }

  /** Whether it would show if the class's static initializer ran on several servers. */
  public boolean initializerHasEffects(Class<?> type) {
    MethodSummary initializer = code.declared(type, "<clinit>", "()V");
    if (initializer == null) {
      return false;
    }
    ReachableCode reach = follow(new ArrayDeque<>(List.of(new Visit(initializer, null))));
    return reach.has(CodeEffect.HAS_EFFECTS);
  }

  private void enter(Class<?> type, Deque<Visit> open) {
    for (MethodSummary routine : instantiate(type)) {
      open.add(new Visit(routine, type.isHidden() ? null : type));
    }
  }

  private ReachableCode follow(Deque<Visit> open) {
    ReachableCode reach = new ReachableCode();
    Set<Visit> seen = new HashSet<>();
    for (Visit visit = open.poll(); visit != null; visit = open.poll()) {
      if (!seen.add(visit)) {
        continue;
      }
      MethodSummary routine = visit.routine();
      scanner.scan(routine);
      reach.statics.addAll(routine.statics);
      reach.touched.addAll(routine.touched);
      reach.traits.addAll(routine.traits);
      for (Class<?> type : routine.created) {
        if (reach.created.add(type)) {
          enter(type, open);
        }
      }
      routine.initialized.forEach(type -> initialize(type, reach, open));
      for (CallSite call : routine.calls) {
        follow(call, call.isOnThis() ? visit.self() : null, open);
      }
    }
    return reach;
  }

  private void initialize(Class<?> type, ReachableCode reach, Deque<Visit> open) {
    for (Class<?> at = type; at != null && code.owns(at); at = at.getSuperclass()) {
      MethodSummary initializer =
          UnsafeAccess.isInitialized(at) ? null : code.declared(at, "<clinit>", "()V");
      if (initializer != null && reach.uninitialized.add(at)) {
        open.add(new Visit(initializer, null));
      }
    }
  }

  private void follow(CallSite call, @Nullable Class<?> self, Deque<Visit> open) {
    boolean virtual =
        call.dispatch == Dispatch.VIRTUAL
            && (call.targets.isEmpty() || !call.targets.get(0).isPrivate());
    if (virtual) {
      findTargets(call);
    }
    MethodSummary exact =
        virtual && self != null ? code.resolve(self, call.name, call.descriptor) : null;
    if (exact != null) {
      link(call, exact);
      open.add(new Visit(exact, self));
      return;
    }
    call.targets.forEach(target -> open.add(new Visit(target, virtual ? null : self)));
    if (virtual && call.owner.isInterface()) {
      for (MethodScanner.Lambda lambda : scanner.lambdas) {
        if (lambda.method().equals(call.name) && call.owner.isAssignableFrom(lambda.face())) {
          open.add(new Visit(lambda.body(), null));
        }
      }
    }
  }

  private void findTargets(CallSite call) {
    // A call on a mere Object or entity is meant for a value. A component answers it by name.
    boolean forValues = call.owner.isAssignableFrom(GenCol.entity.class);
    for (; call.classesTried < instantiated.size(); call.classesTried++) {
      Class<?> type = instantiated.get(call.classesTried);
      if (call.owner.isAssignableFrom(type) && !(forValues && KernelBridge.isModelClass(type))) {
        link(call, code.resolve(type, call.name, call.descriptor));
      }
    }
  }

  private void link(CallSite call, @Nullable MethodSummary target) {
    if (target != null && !target.isAbstract() && !call.targets.contains(target)) {
      scanner.link(call, target);
    }
  }

  private List<MethodSummary> callbacks(Class<?> type) {
    boolean component = KernelBridge.isModelClass(type);
    if (type.isArray() || !(component || code.owns(type))) {
      return List.of();
    }
    Set<String> names = new HashSet<>(component ? Set.of() : OF_ANY_VALUE);
    List<Class<?>> supertypes = BytecodeResolver.supertypes(type);
    for (Class<?> at : supertypes) {
      if (at != Object.class && (ClassLayout.isJdk(at) || code.isOurs(at))) {
        for (Method method : at.getDeclaredMethods()) {
          names.add(method.getName());
        }
      }
    }
    List<MethodSummary> found = new ArrayList<>();
    for (Class<?> at : supertypes) {
      for (MethodSummary routine : code.declaredBy(at)) {
        boolean function =
            KernelBridge.isAtomicClass(type) && DEVS_FUNCTIONS.contains(routine.name());
        if ((function || (code.owns(at) && names.contains(routine.name())))
            && !routine.isStatic()
            && code.resolve(type, routine.name(), routine.method.desc) == routine) {
          (component || !OF_ANY_VALUE.contains(routine.name()) ? found : ofAnyValue).add(routine);
          if (!component) {
            routine.parameters.forEach(
                given -> flows.add(given, Relation.SAME, List.of(DataFlowGraph.STORED)));
            flows.add(DataFlowGraph.STORED, Relation.SAME, List.of(routine));
          }
        }
      }
    }
    return found;
  }

  /** For a lambda that a constructor made, whose captured values are in its fields. */
  private List<MethodSummary> bodyOfLambda(Class<?> type) {
    LambdaClassIndex.Site site = shapes.lambdas().siteOf(type);
    if (site == null) {
      return List.of();
    }
    List<List<Object>> captured = new ArrayList<>();
    shapes.of(type).slots().stream()
        .map(FieldAccessor::field)
        .sorted(Comparator.comparingInt(field -> field.getName().length()))
        .forEach(field -> captured.add(List.of(field)));
    int number = 0;
    for (MethodSummary host : code.declaredBy(site.host())) {
      for (AbstractInsnNode at : host.method.instructions) {
        if (at instanceof InvokeDynamicInsnNode made
            && LambdaFactories.isSite(made.bsm)
            && number++ == site.number()) {
          return List.of(scanner.lambda(host, made, captured));
        }
      }
    }
    return List.of();
  }
}
