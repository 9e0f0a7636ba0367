/** What the benchmark models spend time on, and how they weigh the heap. */
final class Work {
  private Work() {}

  /** A fixed amount of computing that the compiler cannot skip: about 2 ns a round. */
  static long spin(long seed, int rounds) {
    long state = seed;
    for (int i = 0; i < rounds; i++) {
      state ^= state << 13;
      state ^= state >>> 7;
      state ^= state << 17;
    }
    return state;
  }

  static long liveBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
