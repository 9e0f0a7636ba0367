package devsoa.engine;

import java.util.SplittableRandom;

/**
 * The source of the unseeded draws and identity hashes of one atomic, one static initializer or the
 * model's construction. Each value is a function of the stream's key and of a counter, so the two
 * counters are the stream's whole state. The seed is no part of that state.
 */
public final class RandomStream {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  private final long key;
  private long drawCount;
  private long hashCount;

  private RandomStream(long key) {
    this.key = key;
  }

  /** The key and the two counters. */
  public record State(long key, long drawCount, long hashCount) {}

  static RandomStream from(State state) {
    RandomStream stream = new RandomStream(state.key());
    stream.drawCount = state.drawCount();
    stream.hashCount = state.hashCount();
    return stream;
  }

  State state() {
    return new State(key, drawCount, hashCount);
  }

  /** A stream whose key depends only on the name. */
  public static RandomStream named(String name) {
    long key = 0;
    for (int i = 0; i < name.length(); i++) {
      key = mix(key + name.charAt(i));
    }
    return new RandomStream(key);
  }

  /**
   * A stream named by the atomic's path, so that other components have no effect on its draws. The
   * rank is added to the name if another atomic may have had the same path.
   */
  static RandomStream of(Atomic atomic) {
    boolean pathIsUnique = !atomic.addedDuringRun;
    for (Component at = atomic; pathIsUnique && at.parent != null; at = at.parent) {
      pathIsUnique = at.parent.child(at.name) == at;
    }
    // The root's name is left out, because it often contains the arguments of the run.
    String path = atomic.path().substring(atomic.root().name.length());
    return named(pathIsUnique ? "/" + path : atomic.rank + path);
  }

  /** The next 64 random bits under this seed. */
  public long nextDraw(long seed) {
    return mix(mix(mix(seed) ^ key) + ++drawCount * GOLDEN_GAMMA);
  }

  /** The next identity hash, which is positive and does not depend on the seed or the draws. */
  public int nextIdentityHash() {
    return Math.max(1, (int) (mix(key + ++hashCount * GOLDEN_GAMMA) >>> 33));
  }

  private static long mix(long bits) {
    return new SplittableRandom(bits).nextLong();
  }
}
