package devsoa.swing.rundata;

import static java.util.Objects.requireNonNull;

import devsoa.client.results.StructureInfo;
import devsoa.client.results.StructureInfo.Component;
import devsoa.client.results.StructureInfo.Coupling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A model's components as a tree, indexed by path. It is immutable, so any thread may read it. */
public final class ModelTree {
  /** A component with its parent, children and couplings. */
  public static final class Node {
    private final Component component;
    private final @Nullable Node parent;
    private final int index;
    private final List<Node> children = new ArrayList<>();
    private final List<Coupling> couplings = new ArrayList<>();

    private Node(Component component, @Nullable Node parent) {
      this.component = component;
      this.parent = parent;
      this.index = parent == null ? 0 : parent.children.size();
    }

    public Component component() {
      return component;
    }

    public String path() {
      return component.path();
    }

    public @Nullable Node parent() {
      return parent;
    }

    /** This node's position among its parent's children. */
    public int index() {
      return index;
    }

    public List<Node> children() {
      return Collections.unmodifiableList(children);
    }

    /** This coupled model's internal couplings and its external input and output couplings. */
    public List<Coupling> couplings() {
      return Collections.unmodifiableList(couplings);
    }

    @Override
    public String toString() {
      return component.name();
    }
  }

  private final StructureInfo structure;
  private final Map<String, Node> byPath = new HashMap<>();
  private final Map<String, List<Component>> cellSpaces = new LinkedHashMap<>();
  private final Set<String> servers = new LinkedHashSet<>();
  private final Node root;

  public ModelTree(StructureInfo structure) {
    this.structure = structure;
    for (Component component : structure.components()) {
      Node parent = component.parent() == null ? null : byPath.get(component.parent());
      Node node = new Node(component, parent);
      byPath.put(component.path(), node);
      if (component.server() != null) {
        servers.add(component.server());
      }
      if (parent != null) {
        parent.children.add(node);
        if (component.cell() != null) {
          cellSpaces.computeIfAbsent(parent.path(), path -> new ArrayList<>()).add(component);
        }
      }
    }
    root = requireNonNull(byPath.get(structure.components().get(0).path()));
    for (Coupling coupling : structure.couplings()) {
      Node from = byPath.get(coupling.fromComponent());
      Node to = byPath.get(coupling.toComponent());
      if (from != null && to != null) {
        ownerOf(coupling, from, to).couplings.add(coupling);
      }
    }
  }

  private static Node ownerOf(Coupling coupling, Node from, Node to) {
    boolean passesThrough =
        from.equals(to)
            && from.component.coupled()
            && !from.component.outports().contains(coupling.fromPort());
    return from.parent == null || from.equals(to.parent) || passesThrough ? from : from.parent;
  }

  public Node root() {
    return root;
  }

  public @Nullable Node find(String path) {
    return byPath.get(path);
  }

  /** A node's path without the root's name, as server assignments write it. */
  public String pathBelowRoot(Node node) {
    return node.equals(root) ? "" : node.path().substring(root.path().length() + 1);
  }

  public int size() {
    return structure.components().size();
  }

  /** The servers that hold a component. */
  public Set<String> servers() {
    return Collections.unmodifiableSet(servers);
  }

  /** The cells of each coupled model that has any. */
  public Map<String, List<Component>> cellSpaces() {
    return Collections.unmodifiableMap(cellSpaces);
  }

  public List<String> warnings() {
    return structure.warnings();
  }
}
