package genDevs.modeling;

/** Iterates over the items of a message. */
public interface ContentIteratorInterface {
  boolean hasNext();

  ContentInterface next();
}
