package devsoa.worker.serialization;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import devsoa.engine.Atomic;
import devsoa.engine.Component;
import devsoa.engine.Coupled;
import devsoa.engine.Coupling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes and reads a subtree's names, servers and couplings, without its model objects. */
final class HierarchyCodec {
  private static final int COUPLED = 0;
  private static final int ATOMIC = 1;
  private static final int RELAY = 2;

  private final List<Component> components;
  private final long firstId;

  /** Null while the ids are consecutive, as they are until the structure changes. */
  private final @Nullable IdentityHashMap<Component, Integer> positions;

  HierarchyCodec(Component top) {
    components = top.subtree();
    firstId = top.id();
    boolean inOrder = firstId >= 0;
    for (int i = 0; inOrder && i < components.size(); i++) {
      inOrder = components.get(i).id() == firstId + i;
    }
    positions = inOrder ? null : new IdentityHashMap<>();
    for (int i = 0; positions != null && i < components.size(); i++) {
      positions.put(components.get(i), i);
    }
  }

  /** The components, depth first. */
  List<Component> components() {
    return components;
  }

  /** The depth-first position; negative for a component outside the subtree. */
  int positionOf(@Nullable Component component) {
    if (positions != null || component == null) {
      return positions == null ? -1 : positions.getOrDefault(component, -1);
    }
    long at = component.id() - firstId;
    return at >= 0 && at < components.size() && components.get((int) at) == component
        ? (int) at
        : -1;
  }

  void write(Output out, boolean withServers) {
    out.writeVarInt(components.size(), true);
    for (Component component : components) {
      out.writeVarInt(positionOf(component.parent()), false);
      out.writeString(component.name());
      if (component instanceof Atomic atomic) {
        out.writeByte(atomic.isRelay() ? RELAY : ATOMIC);
        out.writeVarInt(withServers ? atomic.partition() : 0, true);
      } else {
        out.writeByte(COUPLED);
      }
    }
    Map<String, Integer> ports = new HashMap<>();
    for (int from = 0; from < components.size(); from++) {
      List<Coupling> couplings = components.get(from).couplings();
      if (from == 0) {
        // The top component's couplings to its brothers and to itself belong to its parent.
        couplings.removeIf(coupling -> positionOf(coupling.to()) <= 0);
      }
      out.writeVarInt(couplings.size(), true);
      for (Coupling coupling : couplings) {
        out.writeVarInt(positionOf(coupling.to()) - from, false);
        writePort(out, coupling.fromPort(), ports);
        writePort(out, coupling.toPort(), ports);
      }
    }
  }

  /** The components, depth first. */
  static List<Component> read(Input in) {
    int count = in.readVarInt(true);
    List<Component> components = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int parent = in.readVarInt(false);
      Component component = readComponent(in);
      if (i > 0) {
        ((Coupled) components.get(parent)).add(component);
      }
      components.add(component);
    }
    List<String> ports = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Component from = components.get(i);
      for (int left = in.readVarInt(true); left > 0; left--) {
        Component to = components.get(i + in.readVarInt(false));
        Coupled within = Objects.requireNonNull(to.parent() == from ? to.parent() : from.parent());
        within.couple(from, readPort(in, ports), to, readPort(in, ports));
      }
    }
    return components;
  }

  private static Component readComponent(Input in) {
    String name = in.readString();
    int kind = in.readByte();
    if (kind == COUPLED) {
      return new Coupled(name, null);
    }
    Atomic atomic = new Atomic(name, null, null);
    atomic.setPartition(in.readVarInt(true));
    if (kind == RELAY) {
      atomic.markRelay();
    }
    return atomic;
  }

  private static void writePort(Output out, String port, Map<String, Integer> known) {
    Integer number = known.get(port);
    out.writeVarInt(number == null ? known.size() : number, true);
    if (number == null) {
      out.writeString(port);
      known.put(port, known.size());
    }
  }

  /** Interned, since models compare port names with {@code ==}. */
  private static String readPort(Input in, List<String> known) {
    int number = in.readVarInt(true);
    if (number == known.size()) {
      known.add(in.readString().intern());
    }
    return known.get(number);
  }
}
