package genDevs.modeling;

import java.util.Collection;

/** The children of a coupled model. */
public interface ComponentsInterface extends Collection<Object> {
  componentIterator cIterator();
}
