package devsoa.worker.sharedstate;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.ModelNetwork;
import devsoa.worker.codeanalysis.CallGraph;
import devsoa.worker.reflection.ClassLayoutCache;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** Creates each {@link SharingAnalysis} of one run, and reuses the call graph between them. */
public final class SharingAnalyzer {
  private final ClassLayoutCache layouts;
  private final CallGraph callGraph;

  public SharingAnalyzer(ClassLayoutCache layouts) {
    this.layouts = layouts;
    callGraph = new CallGraph(layouts);
  }

  /** Analyzes a model that has just been constructed in this worker. */
  public SharingAnalysis analyzeModel(ModelNetwork network) {
    ObjectGraph objects =
        new ObjectGraph(layouts, component -> network.find(component.id()) == component);
    return new SharingAnalysis(
        layouts, callGraph, objects, network.root(), network.root().subtree(), List.of());
  }

  /**
   * Analyzes a component that is about to be added. It can share only what its creator gave it.
   *
   * @param others the classes of the atomics on all servers
   */
  public SharingAnalysis analyzeAdded(
      ModelNetwork network, Component child, Collection<Class<?>> others) {
    List<Component> components = new ArrayList<>();
    long creatorRank = child.atomics().get(0).rank();
    for (Component brother : Objects.requireNonNull(child.parent()).children()) {
      if (brother instanceof Atomic atomic && atomic.rank() == creatorRank) {
        components.add(atomic);
      }
    }
    for (Coupled around = child.parent(); around != null; around = around.parent()) {
      components.add(around);
    }
    components.addAll(child.subtree());
    ObjectGraph objects = new ObjectGraph(layouts, component -> component.root() == network.root());
    return new SharingAnalysis(layouts, callGraph, objects, network.root(), components, others);
  }
}
