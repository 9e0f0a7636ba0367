package GenCol;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Gives each {@link Pair} that a relation had when the iterator was made. */
public class RelationIterator implements Iterator<Object> {
  private final List<Object> pairs = new ArrayList<>();
  private int next;

  public RelationIterator(Relation<?, ?> relation) {
    for (Object key : relation.keySet()) {
      relation.getSet(key).forEach(value -> pairs.add(new Pair<>(key, value)));
    }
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
