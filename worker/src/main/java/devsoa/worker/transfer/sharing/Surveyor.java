package devsoa.worker.transfer.sharing;

import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Network;
import devsoa.worker.transfer.objects.Shapes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** Makes the surveys of one run. What it has read of the model's code is kept between them. */
public final class Surveyor {
  private final Shapes shapes;
  private final Program program;

  public Surveyor(Shapes shapes) {
    this.shapes = shapes;
    program = new Program(shapes);
  }

  /** A model that has just been constructed here. */
  public Survey whole(Network network) {
    Heap heap = new Heap(shapes, component -> network.find(component.id()) == component);
    return new Survey(shapes, program, heap, network.root(), network.root().subtree(), List.of());
  }

  /**
   * A component that is about to be added. Whatever it shares, it was given by its maker.
   *
   * @param others the classes of atomics on any server
   */
  public Survey added(Network network, Component child, Collection<Class<?>> others) {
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
    Heap heap = new Heap(shapes, component -> component.root() == network.root());
    return new Survey(shapes, program, heap, network.root(), components, others);
  }
}
