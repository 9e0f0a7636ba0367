package devsoa.worker.loading;

import java.lang.reflect.Field;
import java.util.List;
import oneDCellSpace.oneDimCell;
import statistics.statistics;
import util.Logging;

/**
 * The static fields of the DEVSJAVA API that models assign. The API's classes stay loaded between
 * runs, so each run first resets these fields to their defaults.
 */
public final class ApiStaticFields {
  public static final List<Field> FIELDS =
      List.of(
          field(statistics.class, "numClasses"),
          field(Logging.class, "levelUsed"),
          field(oneDimCell.class, "numCells"));

  private static final List<Object> DEFAULTS =
      List.of(statistics.numClasses, Logging.levelUsed, oneDimCell.numCells);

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

  private static Field field(Class<?> owner, String name) {
    try {
      return owner.getField(name);
    } catch (NoSuchFieldException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
