import java.util.List;
import simView.ViewableDigraph;

/** One of the nested coupled models. It adds its atomics to the list that it is given. */
public class Level extends ViewableDigraph {
  private final int number;
  private int count;

  private Level(int number) {
    super("level" + number);
    this.number = number;
    addInport("in");
    addInport("in2");
    addOutport("out");
    addOutport("out2");
  }

  /** The innermost level. */
  Level(List<Stone> all) {
    this(1);
    Stone stone = row(1, all)[0];
    addCoupling(this, "in", stone, "in");
    addCoupling(stone, "out", this, "out");
  }

  /** A level around another. */
  Level(Kind kind, int width, Level inner, List<Stone> all) {
    this(inner.number + 1);
    add(inner);
    addCoupling(this, "in", inner, "in");
    addCoupling(inner, "out", this, "out");
    Stone[] first = row(width - 1, all);
    for (int i = 0; i < first.length; i++) {
      addCoupling(this, kind == Kind.LI || kind == Kind.HI ? "in" : "in2", first[i], "in");
      if (i > 0 && (kind == Kind.HI || kind == Kind.HO)) {
        addCoupling(first[i - 1], "out", first[i], "in");
      }
      if (kind == Kind.HO) {
        addCoupling(first[i], "out", this, "out2");
      } else if (kind == Kind.HOmod) {
        addCoupling(first[i], "out", inner, "in2");
      }
    }
    if (kind == Kind.HO) {
      addCoupling(this, "in", inner, "in2");
    } else if (kind == Kind.HOmod) {
      addLowerRows(first, width, all);
    }
  }

  private void addLowerRows(Stone[] first, int width, List<Stone> all) {
    Stone[] above = first;
    for (int r = 2; r <= width; r++) {
      Stone[] row = row(width - r + 1, all);
      addCoupling(this, "in2", row[0], "in");
      for (int i = 0; i < row.length; i++) {
        if (r == 2) {
          for (Stone target : first) {
            addCoupling(row[i], "out", target, "in");
          }
        } else {
          addCoupling(row[i], "out", above[i + 1], "in");
        }
      }
      above = row;
    }
  }

  private Stone[] row(int length, List<Stone> all) {
    Stone[] row = new Stone[length];
    for (int i = 0; i < length; i++) {
      row[i] = new Stone("a" + count++);
      add(row[i]);
      all.add(row[i]);
    }
    return row;
  }
}
