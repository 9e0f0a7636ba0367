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

/** Makes the surveys of one run. What it has read of the model's code is kept between them. */
public final class SharingAnalyzer {
  private final ClassLayoutCache shapes;
  private final CallGraph program;

  public SharingAnalyzer(ClassLayoutCache shapes) {
    this.shapes = shapes;
    program = new CallGraph(shapes);
  }

  /** A model that has just been constructed here. */
  public SharingAnalysis whole(ModelNetwork network) {
    ObjectGraph heap =
        new ObjectGraph(shapes, component -> network.find(component.id()) == component);
    return new SharingAnalysis(
        shapes, program, heap, network.root(), network.root().subtree(), List.of());
  }

  /**
   * A component that is about to be added. Whatever it shares, it was given by its maker.
   *
   * @param others the classes of atomics on any server
   */
  public SharingAnalysis added(ModelNetwork network, Component child, Collection<Class<?>> others) {
    List<Component> components = new ArrayList<>();
    long makersRank = child.atomics().get(0).rank();
    for (Component brother : Objects.requireNonNull(child.parent()).children()) {
      if (brother instanceof Atomic atomic && atomic.rank() == makersRank) {
        components.add(atomic);
      }
    }
    for (Coupled around = child.parent(); around != null; around = around.parent()) {
      components.add(around);
    }
    components.addAll(child.subtree());
    ObjectGraph heap = new ObjectGraph(shapes, component -> component.root() == network.root());
    return new SharingAnalysis(shapes, program, heap, network.root(), components, others);
  }
}
