package GenCol;

/** A bag that can print its items. */
public class ensembleBag<T> extends Bag<T> {
  public ensembleBag() {}

  /** For messages, which do not need a generated hash. */
  protected ensembleBag(String name, int hash) {
    super(name, hash);
  }

  /** Prints each item on a line of its own. */
  @Override
  public void print() {
    forEach(System.out::println);
  }
}
