package genDevs.modeling;

import java.util.Iterator;
import java.util.List;

/** Iterates over the children that a coupled model had when the iterator was made. */
public class componentIterator {
  private final Iterator<Object> children;

  public componentIterator(ComponentsInterface components) {
    children = List.copyOf(components).iterator();
  }

  public boolean hasNext() {
    return children.hasNext();
  }

  public IODevs nextComponent() {
    return (IODevs) children.next();
  }
}
