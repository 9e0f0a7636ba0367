package devsoa.experiments;

import static devsoa.main.requests.RequestRefusedException.usage;

import devsoa.main.requests.RequestRefusedException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A parameter that arguments refer to as {@code {NAME}}, and the values that it takes. */
record VariedParameter(String name, List<String> values) {
  static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_.-]*";
  static final int MAX_SETTINGS = 10_000;

  private static final String NUMBER = "([-+]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d{1,2})?)";
  private static final Pattern RANGE =
      Pattern.compile(NUMBER + "\\.\\." + NUMBER + "(?::" + NUMBER + ")?");

  VariedParameter {
    values = List.copyOf(values);
  }

  /** Validates the name and values, and expands {@code FROM..TO} and {@code FROM..TO:STEP}. */
  static VariedParameter of(String name, List<String> valuesAndRanges) {
    if (!name.matches(NAME) || name.equals("seed")) {
      throw usage(
          "'" + name + "' cannot be varied: use a name of letters and digits, other than seed.");
    }
    List<String> values = new ArrayList<>();
    for (String text : valuesAndRanges) {
      Matcher range = RANGE.matcher(text.strip());
      if (range.matches()) {
        expand(name, range, values);
      } else {
        values.add(text);
      }
    }
    if (values.isEmpty()) {
      throw usage(name + " is varied over no values: give at least one.");
    }
    Set<String> seen = new HashSet<>();
    for (String value : values) {
      if (!seen.add(value)) {
        throw usage(name + " takes the value " + value + " twice: give it once.");
      }
    }
    return new VariedParameter(name, values);
  }

  /** Uses decimal arithmetic, so that 0.1..0.3:0.1 gives 0.3 and not 0.30000000000000004. */
  private static void expand(String name, Matcher range, List<String> values) {
    BigDecimal from = new BigDecimal(range.group(1));
    BigDecimal to = new BigDecimal(range.group(2));
    int direction = to.compareTo(from) < 0 ? -1 : 1;
    BigDecimal step =
        range.group(3) == null ? BigDecimal.valueOf(direction) : new BigDecimal(range.group(3));
    if (step.signum() != direction) {
      throw usage(
          "The range " + range.group() + " of " + name + " never gets there: change its step.");
    }
    for (BigDecimal x = from; x.compareTo(to) * direction <= 0; x = x.add(step)) {
      if (values.size() >= MAX_SETTINGS) {
        throw new RequestRefusedException(
            RequestRefusedException.Reason.LIMIT,
            name + " has more than " + MAX_SETTINGS + " values: take a larger step.");
      }
      values.add(x.stripTrailingZeros().toPlainString());
    }
  }
}
