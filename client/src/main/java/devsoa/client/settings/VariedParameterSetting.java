package devsoa.client.settings;

import java.util.List;
import java.util.stream.Stream;

/**
 * A parameter that an experiment varies: each value in turn replaces {@code {NAME}} in the
 * arguments.
 *
 * @param values in a request, {@code FROM..TO} and {@code FROM..TO:STEP} stand for ranges
 */
public record VariedParameterSetting(String name, List<String> values) {

  /**
   * Reads {@code NAME=a,b,c}.
   *
   * @throws IllegalArgumentException with a phrase that quotes the text and says what is wrong
   */
  public static VariedParameterSetting parse(String text) {
    String[] sides = text.split("=", 2);
    if (sides.length == 2 && !sides[0].isBlank()) {
      List<String> values = Stream.of(sides[1].split(",", -1)).map(String::strip).toList();
      if (!values.contains("")) {
        return new VariedParameterSetting(sides[0].strip(), values);
      }
    }
    throw ValueParsers.invalid(
        text, "NAME=VALUES, as in load=0.5,0.7 or n=1..10 or load=0.1..0.9:0.2");
  }
}
