package genDevs.modeling;

import java.util.Iterator;

/** Iterates over the items of a message. */
public class contentIterator implements ContentIteratorInterface {
  private final Iterator<Object> items;

  public contentIterator(MessageInterface message) {
    items = message.iterator();
  }

  @Override
  public boolean hasNext() {
    return items.hasNext();
  }

  @Override
  public ContentInterface next() {
    return (ContentInterface) items.next();
  }
}
