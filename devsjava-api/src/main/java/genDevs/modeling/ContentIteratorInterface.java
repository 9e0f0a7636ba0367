package genDevs.modeling;

/** Goes through the items of a message. */
public interface ContentIteratorInterface {
  boolean hasNext();

  ContentInterface next();
}
