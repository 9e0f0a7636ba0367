package GenCol;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Gives a {@link Pair} for each entry that a function had when the iterator was made. */
public class FunctionIterator implements Iterator<Object> {
  private final List<Object> pairs = new ArrayList<>();
  private int next;

  public FunctionIterator(Function<?, ?> function) {
    function.forEach((key, value) -> pairs.add(new Pair<>(key, value)));
  }

  @Override
  public boolean hasNext() {
    return next < pairs.size();
  }

  @Override
  public Object next() {
    return pairs.get(next++);
  }
}
