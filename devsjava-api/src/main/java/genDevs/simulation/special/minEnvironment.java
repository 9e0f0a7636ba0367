package genDevs.simulation.special;

import GenCol.Function;
import GenCol.Pair;
import GenCol.doubleEnt;
import GenCol.ensembleSet;
import java.util.Collection;

/** Maps each source to a set of names and their due time, and finds the earliest. */
public class minEnvironment extends Function<Object, Pair> {
  /** Adds a source that has nothing due. */
  public void addName(Object source) {
    put(source, nothingDue());
  }

  /** The pair holds a collection of names and a {@link doubleEnt}. */
  public void setPair(Object source, Pair due) {
    put(source, due);
  }

  public void reset() {
    replaceAll((source, due) -> nothingDue());
  }

  /** The earliest time, with the names of all sources that are due then. */
  public Pair whichMin() {
    double least =
        values().stream().mapToDouble(minEnvironment::time).min().orElse(time(nothingDue()));
    ensembleSet<Object> names = new ensembleSet<>();
    for (Pair due : values()) {
      if (time(due) == least) {
        names.addAll((Collection<?>) due.getKey());
      }
    }
    return new Pair<>(names, new doubleEnt(least));
  }

  private static double time(Pair due) {
    return ((doubleEnt) due.getValue()).getv();
  }

  private static Pair nothingDue() {
    return new Pair<>(new ensembleSet<>(), new doubleEnt(Double.POSITIVE_INFINITY));
  }
}
