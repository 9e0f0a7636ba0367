package genDevs.modeling;

import java.util.Collection;

/** A bag of values on ports. */
public interface MessageInterface extends Collection<Object> {
  boolean onPort(PortInterface port, ContentInterface item);

  Object getValOnPort(PortInterface port, ContentInterface item);

  ContentIteratorInterface mIterator();

  void print();
}
