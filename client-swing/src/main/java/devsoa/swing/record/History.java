package devsoa.swing.record;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The latest rows of a trace, or of the changes of phase, packed into a budget of bytes. Rows are
 * numbered from 0 and keep their numbers when older ones are dropped.
 */
public final class History {
  /** A longer value is shown with an ellipsis. */
  static final int LONGEST_VALUE = 500;

  private static final int CHUNK = 4096;
  private static final int ROW_BYTES = 24;
  private static final int SOURCE_BYTES = 120;
  private static final int MOST_SHARED_SOURCES = 100_000;

  private static final class Chunk {
    final double[] times = new double[CHUNK];
    final double[] marks = new double[CHUNK];
    final Source[] sources = new Source[CHUNK];
    final int[] ends = new int[CHUNK];
    final StringBuilder values = new StringBuilder();
    long bytes;
  }

  private final long budget;
  private final List<Chunk> chunks = new ArrayList<>();
  private final Map<Source, Source> shared = new HashMap<>();
  private long first;
  private long end;
  private long bytes;

  public History(long budget) {
    this.budget = budget;
  }

  /** Adds a row. Its mark is the iteration, or in real time the wall time. */
  public void add(double time, double mark, Source source, String value) {
    int at = (int) (end % CHUNK);
    if (at == 0) {
      chunks.add(new Chunk());
    }
    Chunk chunk = chunks.get(chunks.size() - 1);
    String shown = Figures.cut(value, LONGEST_VALUE);
    long cost = ROW_BYTES + 2L * shown.length();
    Source known = shared.putIfAbsent(source, source);
    if (known == null) {
      cost += SOURCE_BYTES + 2L * (source.component().length() + source.port().length());
      if (shared.size() > MOST_SHARED_SOURCES) {
        shared.clear();
      }
    }
    chunk.times[at] = time;
    chunk.marks[at] = mark;
    chunk.sources[at] = known == null ? source : known;
    chunk.ends[at] = chunk.values.append(shown).length();
    if (at == CHUNK - 1) {
      chunk.values.trimToSize();
    }
    chunk.bytes += cost;
    bytes += cost;
    end++;
    while (bytes > budget && chunks.size() > 1) {
      bytes -= chunks.remove(0).bytes;
      first += CHUNK;
    }
  }

  /** Drops every row. None may be added afterwards. */
  void release() {
    chunks.clear();
    shared.clear();
    first = end;
  }

  /** The number of the oldest row that is kept. */
  public long first() {
    return first;
  }

  /** How many rows were ever added. */
  public long end() {
    return end;
  }

  public double time(long row) {
    return chunk(row).times[(int) (row % CHUNK)];
  }

  public double mark(long row) {
    return chunk(row).marks[(int) (row % CHUNK)];
  }

  public Source source(long row) {
    return chunk(row).sources[(int) (row % CHUNK)];
  }

  public String value(long row) {
    Chunk chunk = chunk(row);
    int at = (int) (row % CHUNK);
    return chunk.values.substring(at == 0 ? 0 : chunk.ends[at - 1], chunk.ends[at]);
  }

  private Chunk chunk(long row) {
    return chunks.get((int) Math.floorDiv(row - first, CHUNK));
  }
}
