package devsoa.swing.rundata;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The latest trace rows or phase changes, stored in columns within a byte budget. Rows are numbered
 * from 0 and keep their numbers when older rows are dropped.
 */
public final class TraceBuffer {
  /** Longer values are truncated. */
  static final int MAX_VALUE_LENGTH = 500;

  private static final int CHUNK_ROWS = 4096;
  private static final int ROW_BYTES = 24;
  private static final int SOURCE_BYTES = 120;
  private static final int MAX_INTERNED_SOURCES = 100_000;

  private static final class Chunk {
    final double[] times = new double[CHUNK_ROWS];
    final double[] iterationsOrWallTimes = new double[CHUNK_ROWS];
    final PlotSource[] sources = new PlotSource[CHUNK_ROWS];
    final int[] valueEnds = new int[CHUNK_ROWS];
    final StringBuilder values = new StringBuilder();
    long bytes;
  }

  private final long budget;
  private final List<Chunk> chunks = new ArrayList<>();
  private final Map<PlotSource, PlotSource> internedSources = new HashMap<>();
  private long first;
  private long end;
  private long bytes;

  public TraceBuffer(long budget) {
    this.budget = budget;
  }

  void add(double time, double iterationOrWallTime, PlotSource source, String value) {
    int offset = (int) (end % CHUNK_ROWS);
    if (offset == 0) {
      chunks.add(new Chunk());
    }
    Chunk chunk = chunks.get(chunks.size() - 1);
    String truncated = DisplayFormat.truncate(value, MAX_VALUE_LENGTH);
    long cost = ROW_BYTES + 2L * truncated.length();
    PlotSource interned = internedSources.putIfAbsent(source, source);
    if (interned == null) {
      cost += SOURCE_BYTES + 2L * (source.component().length() + source.port().length());
      if (internedSources.size() > MAX_INTERNED_SOURCES) {
        internedSources.clear();
      }
    }
    chunk.times[offset] = time;
    chunk.iterationsOrWallTimes[offset] = iterationOrWallTime;
    chunk.sources[offset] = interned == null ? source : interned;
    chunk.valueEnds[offset] = chunk.values.append(truncated).length();
    if (offset == CHUNK_ROWS - 1) {
      chunk.values.trimToSize();
    }
    chunk.bytes += cost;
    bytes += cost;
    end++;
    while (bytes > budget && chunks.size() > 1) {
      bytes -= chunks.remove(0).bytes;
      first += CHUNK_ROWS;
    }
  }

  /** Drops every row. None may be added afterwards. */
  void release() {
    chunks.clear();
    internedSources.clear();
    first = end;
  }

  /** The number of the oldest row that is kept. */
  public long first() {
    return first;
  }

  /** One past the number of the newest row, which is also the count of all rows ever added. */
  public long end() {
    return end;
  }

  public double time(long row) {
    return chunk(row).times[(int) (row % CHUNK_ROWS)];
  }

  public double iterationOrWallTime(long row) {
    return chunk(row).iterationsOrWallTimes[(int) (row % CHUNK_ROWS)];
  }

  public PlotSource source(long row) {
    return chunk(row).sources[(int) (row % CHUNK_ROWS)];
  }

  public String value(long row) {
    Chunk chunk = chunk(row);
    int offset = (int) (row % CHUNK_ROWS);
    return chunk.values.substring(
        offset == 0 ? 0 : chunk.valueEnds[offset - 1], chunk.valueEnds[offset]);
  }

  private Chunk chunk(long row) {
    return chunks.get((int) Math.floorDiv(row - first, CHUNK_ROWS));
  }
}
