package devsoa.worker.codeanalysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * One call in a routine, or the one that a lambda makes. In {@link DataFlowGraph} it has a result
 * node.
 */
final class CallSite {
  final Class<?> owner;
  final String name;
  final String descriptor;
  final Dispatch dispatch;

  /** Where the receiver, if any, and each argument may come from. */
  final List<? extends Collection<?>> operands;

  final Object result;

  /** The methods that it may run, given the classes that have been tried so far. */
  final List<MethodSummary> targets = new ArrayList<>();

  int classesTried;

  /** How the method is found. */
  enum Dispatch {
    STATIC,
    /** A constructor, a private method or a superclass's. */
    EXACT,
    VIRTUAL
  }

  CallSite(
      Class<?> owner,
      String name,
      String descriptor,
      Dispatch dispatch,
      List<? extends Collection<?>> operands,
      Object result) {
    this.owner = owner;
    this.name = name;
    this.descriptor = descriptor;
    this.dispatch = dispatch;
    this.operands = operands;
    this.result = result;
  }

  boolean hasReceiver() {
    return dispatch != Dispatch.STATIC;
  }

  boolean isOnThis() {
    return hasReceiver() && isThis(operands.get(0));
  }

  static boolean isThis(Collection<?> origins) {
    return origins.size() == 1
        && origins.iterator().next() instanceof MethodSummary.Parameter parameter
        && parameter.isReceiver();
  }
}
