package devsoa.uploads.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Decodes the sources of one upload, each in its own encoding. A byte-order mark comes first, then
 * the user's choice, then UTF-8 if it is valid, then the most likely code page.
 */
public final class SourceDecoder {
  /** A code page that leads the next by this many bits is taken as certain. */
  private static final int CERTAIN_LEAD_BITS = 10;

  /** The bonus for a code page that is certain for another file of the upload. */
  private static final int CONFIRMED_BONUS_BITS = 8;

  /** Above this many bits for each non-ASCII byte, the text fits no {@link CodePage}. */
  private static final double POOR_FIT_BITS = 8.2;

  /** What Polish, Czech and Turkish letters look like when read as Windows-1252. */
  private static final Pattern EASTERN_LETTERS =
      Pattern.compile("[ðþýŸ]|\\p{L}[³¹¿¥¯±¶¼¾ìø]\\p{L}|£\\p{L}");

  private final @Nullable Charset chosen;
  private final Set<CodePage> confirmedPages;
  private final Set<CodePage> certainPages = EnumSet.noneOf(CodePage.class);

  /** A file's text. {@code doubt} says why its non-ASCII characters may be wrong, if they may. */
  public record DecodedSource(String text, @Nullable String doubt) {}

  private record Guess(CodePage page, long bits) {}

  /** {@code confirmedPages} are the {@code certainPages} of an earlier pass over the files. */
  private SourceDecoder(@Nullable Charset chosen, Set<CodePage> confirmedPages) {
    this.chosen = chosen;
    this.confirmedPages = confirmedPages;
  }

  /** Decodes the files, in order. {@code chosen} is the user's encoding, if they gave one. */
  public static List<DecodedSource> decodeAll(List<byte[]> files, @Nullable Charset chosen) {
    var firstPass = new SourceDecoder(chosen, Set.of());
    List<DecodedSource> texts = new ArrayList<>(files.stream().map(firstPass::decode).toList());
    var secondPass = new SourceDecoder(chosen, firstPass.certainPages);
    for (int i = 0; i < files.size() && !firstPass.certainPages.isEmpty(); i++) {
      if (texts.get(i).doubt() != null) {
        texts.set(i, secondPass.decode(files.get(i)));
      }
    }
    return texts;
  }

  /** Looks a charset up by the names that people use, which are not always Java's. */
  public static Optional<Charset> charsetNamed(String name) {
    try {
      return Optional.of(
          switch (name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "")) {
            // To Java, CP949 and CP932 are IBM's code pages; to everyone else, Microsoft's.
            case "cp949", "uhc", "euckr" -> CodePage.KOREAN.charset();
            case "cp932", "shiftjis", "sjis" -> CodePage.JAPANESE.charset();
            case "gb2312" -> CodePage.CHINESE.charset();
            default -> Charset.forName(name);
          });
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private DecodedSource decode(byte[] bytes) {
    Charset fromBom = charsetFromBom(bytes);
    String utf8 = fromBom == null ? decodeStrictly(bytes, UTF_8) : null;
    Charset known = fromBom != null ? fromBom : chosen;
    if (known != null) {
      String text = decodeStrictly(bytes, known);
      text = text != null ? text : utf8;
      return text != null
          ? decoded(text, null)
          : decoded(new String(bytes, known), "it is not valid " + known.name());
    }
    return utf8 != null ? decoded(utf8, null) : guessByLine(bytes);
  }

  /** A file that has been through two editors may have lines in UTF-8 and lines that are not. */
  private DecodedSource guessByLine(byte[] bytes) {
    String[] lines = new String(bytes, ISO_8859_1).split("(?<=[\r\n])", -1);
    StringBuilder legacy = new StringBuilder();
    int balance = 0;
    for (String line : lines) {
      String text = decodeStrictly(line.getBytes(ISO_8859_1), UTF_8);
      if (text == null) {
        legacy.append(line);
        balance--;
      } else if (text.length() < line.length()) {
        balance++;
      }
    }
    if (balance < 0) {
      Detection detection = guess(bytes);
      return decoded(new String(bytes, detection.charset()), detection.doubt());
    }
    Charset other = guess(legacy.toString().getBytes(ISO_8859_1)).charset();
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      byte[] raw = line.getBytes(ISO_8859_1);
      text.append(new String(raw, decodeStrictly(raw, UTF_8) != null ? UTF_8 : other));
    }
    return decoded(text.toString(), "it seems to mix UTF-8 with " + other.name());
  }

  private record Detection(Charset charset, @Nullable String doubt) {}

  private Detection guess(byte[] bytes) {

    List<Guess> guesses = new ArrayList<>();
    for (CodePage page : CodePage.values()) {
      if (decodeStrictly(bytes, page.charset()) != null) {
        guesses.add(new Guess(page, page.bits(bytes)));
      }
    }
    guesses.sort(Comparator.comparingLong(this::cost));
    long nonAscii = IntStream.range(0, bytes.length).filter(i -> bytes[i] < 0).count();
    if (guesses.isEmpty() || guesses.get(0).bits() > POOR_FIT_BITS * nonAscii) {
      Charset fallback = (guesses.isEmpty() ? CodePage.WESTERN : guesses.get(0).page()).charset();
      Charset charset = detect(bytes).orElse(fallback);
      return new Detection(charset, "it was read as " + charset.name() + ", which is a guess");
    }
    Guess best = guesses.get(0);
    String doubt = "it was read as " + best.page().label() + " but could be ";
    if (guesses.size() > 1 && cost(guesses.get(1)) - cost(best) < CERTAIN_LEAD_BITS) {
      return new Detection(best.page().charset(), doubt + guesses.get(1).page().label());
    }
    if (best.page() == CodePage.WESTERN
        && EASTERN_LETTERS.matcher(new String(bytes, best.page().charset())).find()) {
      return new Detection(best.page().charset(), doubt + "in another European code page");
    }
    certainPages.add(best.page());
    return new Detection(best.page().charset(), null);
  }

  private long cost(Guess guess) {
    return guess.bits() - (confirmedPages.contains(guess.page()) ? CONFIRMED_BONUS_BITS : 0);
  }

  private static Optional<Charset> detect(byte[] bytes) {
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(bytes);
    detector.dataEnd();
    // The detector often mistakes Windows-1251 for MacCyrillic, which is far rarer.
    return Optional.ofNullable(detector.getDetectedCharset())
        .flatMap(name -> charsetNamed(name.equals("MACCYRILLIC") ? "windows-1251" : name))
        .filter(charset -> decodeStrictly(bytes, charset) != null);
  }

  /** The encoding that a byte-order mark, or the zero bytes of unmarked UTF-16, indicate. */
  private static @Nullable Charset charsetFromBom(byte[] bytes) {
    if (bytes.length < 4) {
      return null;
    }
    int head = ByteBuffer.wrap(bytes).getInt();
    if (head == 0xfffe0000 || head == 0x0000feff) {
      return Charset.forName(head == 0x0000feff ? "UTF-32BE" : "UTF-32LE");
    }
    if (head >>> 16 == 0xfffe || (head & 0x00ff0000) == 0) {
      return UTF_16LE;
    }
    if (head >>> 16 == 0xfeff || head >>> 24 == 0) {
      return UTF_16BE;
    }
    return head >>> 8 == 0xefbbbf ? UTF_8 : null;
  }

  private static @Nullable String decodeStrictly(byte[] bytes, Charset charset) {
    String text = new String(bytes, charset);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  private static DecodedSource decoded(String text, @Nullable String doubt) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\uFEFF') {
      start++;
    }
    int end = text.length();
    // DOS ended a file with Control-Z, and some tools pad with zeros.
    while (end > start && (text.charAt(end - 1) == 0x1a || text.charAt(end - 1) == 0)) {
      end--;
    }
    return new DecodedSource(text.substring(start, end), doubt);
  }
}
