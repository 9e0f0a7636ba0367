package devsoa.client;

import java.util.Random;

/** Corrupts text at random, as typing errors and damaged files do. */
public final class TextCorruption {

  private static final String AWKWARD_CHARACTERS = "\"'[]{}=,.:-#\\\n e09\0é";

  private TextCorruption() {}

  /** One to three characters changed, put in or taken out, or a part cut out. */
  public static String to(String text, Random random) {
    StringBuilder damaged = new StringBuilder(text);
    for (int slips = 1 + random.nextInt(3); slips > 0 && !damaged.isEmpty(); slips--) {
      int at = random.nextInt(damaged.length());
      char stray = AWKWARD_CHARACTERS.charAt(random.nextInt(AWKWARD_CHARACTERS.length()));
      switch (random.nextInt(4)) {
        case 0 -> damaged.setCharAt(at, stray);
        case 1 -> damaged.insert(at, stray);
        case 2 -> damaged.deleteCharAt(at);
        default -> damaged.delete(at, at + random.nextInt(40));
      }
    }
    return damaged.toString();
  }
}
