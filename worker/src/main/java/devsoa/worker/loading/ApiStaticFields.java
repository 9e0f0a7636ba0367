package devsoa.worker.loading;

import java.lang.reflect.Field;
import java.util.List;

/**
 * The static fields of the DEVSJAVA API that models assign. The API outlives a run, so each run
 * starts by putting them back.
 */
public final class ApiStaticFields {
  /** The fields, all public. */
  public static final List<Field> FIELDS =
      List.of(
          field("statistics.statistics", "numClasses"),
          field("util.Logging", "levelUsed"),
          field("oneDCellSpace.oneDimCell", "numCells"));

  private static final List<Object> DEFAULTS = List.of(get(0), get(1), get(2));

  private ApiStaticFields() {}

  static void reset() {
    for (int i = 0; i < FIELDS.size(); i++) {
      try {
        FIELDS.get(i).set(null, DEFAULTS.get(i));
      } catch (IllegalAccessException e) {
        throw new LinkageError(e.getMessage(), e);
      }
    }
  }

  private static Field field(String className, String name) {
    try {
      return Class.forName(className).getField(name);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private static Object get(int index) {
    try {
      return FIELDS.get(index).get(null);
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
