package devsoa.uploads.text;

import java.nio.charset.Charset;

/**
 * The code pages that models are most often saved in, each with a rough statistical model of text.
 *
 * <p>Charset detectors need a paragraph, and a source file may have only one short comment. The
 * national standards put their common characters in known rows, so two or three characters can be
 * enough. The likeliest code page is the one that gives them the lowest surprisal, in bits.
 */
enum CodePage {
  WESTERN("windows-1252", "Windows-1252"),
  KOREAN("x-windows-949", "CP949"),
  JAPANESE("windows-31j", "Shift-JIS"),
  CHINESE("GBK", "GBK");

  private static final int ASCII_BITS = 5;
  private static final String WESTERN_MARKS = "’‘“”–—…•°±µ²³©®€£§«»×·¿¡ªº\u00a0";

  private final String javaName;
  private final String label;

  CodePage(String javaName, String label) {
    this.javaName = javaName;
    this.label = label;
  }

  Charset charset() {
    return Charset.forName(javaName);
  }

  String label() {
    return label;
  }

  /** The surprisal of the non-ASCII bytes, which must be valid in this code page. */
  long bits(byte[] bytes) {
    long bits = 0;
    int previous = ' ';
    int i = 0;
    while (i < bytes.length) {
      int lead = bytes[i++] & 0xff;
      if (lead < 0x80) {
        previous = lead;
        continue;
      }
      if (this == WESTERN) {
        bits += westernBits(lead) + (previous >= 0x80 ? 5 : 0);
      } else if (i == bytes.length || isSingleByte(lead)) {
        bits += 11;
      } else {
        int trail = bytes[i++] & 0xff;
        boolean insideWord = previous < 0x80 && Character.isLetter(previous);
        // Other code pages would count an ASCII trail byte as a character, so offset its cost.
        bits += pairBits(lead, trail) + (insideWord ? 5 : 0) - (trail < 0x80 ? ASCII_BITS : 0);
      }
      previous = lead;
    }
    return bits;
  }

  private boolean isSingleByte(int lead) {
    return lead == 0x80 || (this == JAPANESE && lead >= 0xa0 && lead <= 0xdf);
  }

  private int westernBits(int code) {
    String character = new String(new byte[] {(byte) code}, charset());
    if (code >= 0xe0 || code == 0xdf || WESTERN_MARKS.contains(character)) {
      return 6;
    }
    return code >= 0xc0 ? 8 : 11;
  }

  private int pairBits(int lead, int trail) {
    if (this == JAPANESE) {
      return lead <= 0x83 ? 7 : lead >= 0x88 && lead <= 0x98 ? 12 : 19;
    }
    if (lead < 0xa1 || trail < 0xa1) {
      return 21;
    }
    if (lead <= 0xa3) {
      return 10;
    }
    if (this == KOREAN) {
      return lead < 0xb0 ? 14 : lead <= 0xc8 ? 9 : 20;
    }
    return lead < 0xb0 ? 16 : lead <= 0xd7 ? 11 : 17;
  }
}
