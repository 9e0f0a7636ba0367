package devsoa.worker.codeanalysis;

import devsoa.worker.codeanalysis.DataFlowGraph.Relation;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Type;

/**
 * What a call into the JDK does with its receiver and its arguments. A method that is not known to
 * leave them alone is taken to change them.
 */
final class JdkCallEffects {
  /** They only look at their arguments, and keep none. */
  private static final Pattern PRINTERS =
      Pattern.compile(
          "java\\.lang\\.(String|StringBuilder|StringBuffer|CharSequence|Math|StrictMath|Integer"
              + "|Long|Double|Float|Short|Byte|Boolean|Character|Number|Enum|Class|Object|Record)"
              + "|java\\.io\\.(PrintStream|PrintWriter|File)|java\\.(math|time|text)\\..*"
              + "|java\\.awt\\.(Color|Point|Dimension|Rectangle)|java\\.util\\.regex\\.Pattern");

  /** No method of theirs changes its receiver. */
  private static final Pattern UNCHANGING =
      Pattern.compile(
          "java\\.lang\\.(String|Integer|Long|Double|Float|Short|Byte|Boolean|Character|Number"
              + "|Enum|Class|Object|Comparable)|java\\.(math|time)\\..*|java\\.awt\\.(Color|Font)"
              + "|java\\.util\\.(Optional.*|Comparator|UUID|(function|stream)\\..*)");

  /** They change an argument only if the method is among the {@link #WRITERS}. */
  private static final Pattern HELPERS =
      Pattern.compile(
          "java\\.lang\\.(System|Iterable|Comparable)|java\\.util\\.(Arrays|Collections|Objects"
              + "|Optional.*|Comparator|(function|stream)\\..*|concurrent\\.atomic\\..*)");

  private static final Pattern READERS =
      Pattern.compile(
          "(get(?!And)|is|has|contains|peek|element|first|last|index|to|sub|head|tail|ceiling|floor"
              + "|higher|lower|descending|navigable|distance|intersect|forEach).*|.*Value(?<!setValue)"
              + "|size|length|empty|equals|compareTo|iterator|listIterator|stream|keySet|keys|values"
              + "|entrySet|clone|format|parse|charAt|cardinality|search|comparator|outcode");

  /** They give a part of their receiver, never a view of it. */
  private static final Pattern GETTERS =
      Pattern.compile(
          "(get|peek|poll|remove|first|last|next|previous|put|compute).*|element(At)?|pop");

  private static final Pattern WRITERS =
      Pattern.compile(
          "sort|fill|setAll|parallel.*|shuffle|reverse|swap|copy|rotate|replaceAll|drainTo"
              + "|toArray|getChars");

  /** They do not keep their arguments. */
  private static final Pattern LOOKUPS =
      Pattern.compile("contains.*|get|indexOf|equals|hash.*|toString|remove");

  private static final Pattern FUNCTIONS = Pattern.compile(".*(/function/.*|Comparator)");

  private static final Pattern EFFECTS =
      Pattern.compile(
          "java\\.(net|sql)\\..*|javax\\.swing\\..*|java\\.util\\.(logging\\.Logger\\.(?!get)|UUID).*"
              + "|java\\.io\\.(Print|FileWriter|FileOutput|RandomAccess|File\\.(mk|create|delete)).*"
              + "|java\\.nio\\.file\\.Files\\.(?!read|lines|exists|is).*|.*\\.printStackTrace.*"
              + "|java\\.lang\\.(Math\\.random|Thread\\.start|System\\.(?!arraycopy|get|line)).*"
              + "|java\\.util\\.Random\\.<init>\\(\\)V");

  private static final Set<String> MANY =
      Set.of("java/util/Collection", "java/util/List", "java/util/Set", "java/util/Map");

  private static final List<Object> STORED = List.of(DataFlowGraph.STORED);

  private final DataFlowGraph flows;

  JdkCallEffects(DataFlowGraph flows) {
    this.flows = flows;
  }

  /** Whether making the call twice would show. */
  static boolean hasEffects(CallSite call, Class<?> owner) {
    return EFFECTS.matcher(owner.getName() + "." + call.name + call.descriptor).matches();
  }

  /** The owner is the class of the JDK that the call's own class is or extends. */
  void apply(CallSite call, Class<?> owner) {
    boolean reads = matches(READERS, call.name);
    if (call.hasReceiver() && !call.name.equals("<init>")) {
      receiver(call, owner, reads);
    }
    Type[] types = Type.getArgumentTypes(call.descriptor);
    for (int i = 0; i < types.length; i++) {
      if (canChange(types[i])) {
        argument(call, owner, i, types[i]);
      }
    }
    if (canChange(Type.getReturnType(call.descriptor)) && !isCopy(call)) {
      flows.add(call.result, Relation.SAME, STORED);
    }
  }

  private void receiver(CallSite call, Class<?> owner, boolean reads) {
    Collection<?> receiver = call.operands.get(0);
    if (!reads && !matches(UNCHANGING, owner.getName())) {
      boolean advances = call.name.startsWith("next") || call.name.startsWith("previous");
      int mask = MutationMask.affecting(owner);
      flows.mutate(
          receiver, mask == MutationMask.ITERATOR && !advances ? MutationMask.COLLECTION : mask);
    }
    if (!canChange(Type.getReturnType(call.descriptor))) {
      return;
    }
    if (isCopy(call)) {
      flows.add(call.result, Relation.COPY, receiver);
      return;
    }
    flows.add(call.result, Relation.PART, receiver);
    if (!matches(GETTERS, call.name) && !owner.getPackageName().equals("java.util.stream")) {
      flows.add(call.result, Relation.SAME, receiver);
    }
  }

  private void argument(CallSite call, Class<?> owner, int index, Type type) {
    Collection<?> value = call.operands.get(index + (call.hasReceiver() ? 1 : 0));
    boolean printer = matches(PRINTERS, owner.getName());
    boolean known = printer || MutationMask.affecting(owner) != MutationMask.JDK;
    boolean many = type.getSort() == Type.ARRAY || MANY.contains(type.getInternalName());
    boolean copying = call.name.equals("arraycopy");
    boolean addsTo = index == 0 && !call.hasReceiver() && call.name.equals("addAll");
    if (!(known || matches(HELPERS, owner.getName()))
        || type.getInternalName().contains("Random")
        || (copying ? index == 2 : addsTo || (many && matches(WRITERS, call.name)))) {
      flows.mutate(value, MutationMask.BY_THE_JDK);
    }
    if (printer || matches(LOOKUPS, call.name)) {
      return;
    }
    flows.add(DataFlowGraph.STORED, many || copying ? Relation.PART : Relation.SAME, value);
    if (!call.hasReceiver() && !isCopy(call)) {
      flows.add(call.result, Relation.SAME, value);
    }
    if (call.hasReceiver() && matches(FUNCTIONS, type.getInternalName())) {
      // The JDK will hand the receiver's items to that function.
      flows.add(DataFlowGraph.STORED, Relation.PART, call.operands.get(0));
    }
  }

  private static boolean isCopy(CallSite call) {
    return call.name.equals("clone")
        || call.name.equals("toArray")
        || call.name.startsWith("copyOf");
  }

  static boolean canChange(Type type) {
    return type.getSort() == Type.ARRAY
        || (type.getSort() == Type.OBJECT && !type.getInternalName().equals("java/lang/String"));
  }

  private static boolean matches(Pattern pattern, String text) {
    return pattern.matcher(text).matches();
  }
}
