package devsoa.simulation.soap;

import devsoa.simulation.FarmException;
import org.jspecify.annotations.Nullable;

/** Checks the required elements of a request, since validating against the schema is too slow. */
final class RequiredElements {
  private RequiredElements() {}

  static <T> T field(@Nullable T value, String name) {
    if (value == null) {
      throw FarmException.usage("The request lacks its element '" + name + "'.");
    }
    return value;
  }

  static double time(double time) {
    if (!Double.isFinite(time)) {
      throw FarmException.usage("The time must be a finite number, not " + time + ".");
    }
    return time;
  }
}
