package devsoa.api;

import devsoa.engine.message.InputBag;
import java.util.ArrayList;
import java.util.List;

/** An input bag that is assembled outside the kernel. */
public final class ListInputBag implements InputBag {
  private final List<String> ports = new ArrayList<>();
  private final List<Object> values = new ArrayList<>();
  private int position = -1;

  /** Copies the remaining items of a bag. */
  public static ListInputBag copyOf(InputBag inputs) {
    ListInputBag copy = new ListInputBag();
    while (inputs.next()) {
      copy.add(inputs.port(), inputs.value());
    }
    return copy;
  }

  public void add(String port, Object value) {
    ports.add(port);
    values.add(value);
  }

  @Override
  public int size() {
    return ports.size();
  }

  @Override
  public boolean next() {
    return ++position < ports.size();
  }

  @Override
  public String port() {
    return ports.get(position);
  }

  @Override
  public Object value() {
    return values.get(position);
  }
}
