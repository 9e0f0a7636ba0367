import GenCol.entity;

/** A piece of work that remembers when it was made. */
public class Job extends entity {
  final double madeAt;

  public Job(int number, double madeAt) {
    super("job" + number);
    this.madeAt = madeAt;
  }
}
