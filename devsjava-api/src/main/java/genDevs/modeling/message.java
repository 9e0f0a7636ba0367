package genDevs.modeling;

import GenCol.ensembleBag;
import GenCol.entity;

/**
 * A bag of {@link content} items. An input is in the order of its senders' positions in the model,
 * and then in the order in which each sender added its items.
 */
public class message extends ensembleBag<Object> implements MessageInterface {
  public message() {
    super("message", 0);
  }

  public int getLength() {
    return size();
  }

  public content read(int index) {
    return (content) itemAt(index);
  }

  final Object item(int index) {
    return itemAt(index);
  }

  public boolean onPort(String port, int index) {
    return port.equals(read(index).portName);
  }

  @Override
  public boolean onPort(PortInterface port, ContentInterface item) {
    return item.onPort(port);
  }

  /** The value of that item, or null if it is on another port. */
  public entity getValOnPort(String port, int index) {
    return getValOnPort(port, read(index));
  }

  /** The value of that item, or null if it is on another port. */
  public entity getValOnPort(String port, content item) {
    return port.equals(item.portName) ? item.value : null;
  }

  @Override
  public Object getValOnPort(PortInterface port, ContentInterface item) {
    return item.onPort(port) ? item.getValue() : null;
  }

  /** The port of each item. */
  public ensembleBag getPortNames() {
    ensembleBag<String> names = new ensembleBag<>();
    for (int i = 0; i < size(); i++) {
      names.add(read(i).portName);
    }
    return names;
  }

  /** The values on one port. */
  public ensembleBag valuesOnPort(String port) {
    ensembleBag<entity> values = new ensembleBag<>();
    for (int i = 0; i < size(); i++) {
      if (onPort(port, i)) {
        values.add(read(i).value);
      }
    }
    return values;
  }

  @Override
  public ContentIteratorInterface mIterator() {
    return new contentIterator(this);
  }

  /** All messages have one name, so each equals only itself. */
  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    forEach(item -> text.append(' ').append(item));
    return text.toString();
  }
}
