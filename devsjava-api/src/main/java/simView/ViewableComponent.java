package simView;

import GenCol.entity;
import java.awt.Point;

/**
 * A model with layout hints for a viewer, and with suggested test inputs.
 *
 * <p>Both implementations repeat the accessors. Default methods would need the fields in a common
 * superclass, which would enlarge every atomic and change the layout of stored state.
 */
public interface ViewableComponent {
  String getName();

  void setPreferredLocation(Point location);

  Point getPreferredLocation();

  void setHidden(boolean hidden);

  boolean isHidden();

  /** Suggests a value for manual injection. A run never injects it by itself. */
  void addTestInput(String port, entity value, double elapsed);

  default void addTestInput(String port, entity value) {
    addTestInput(port, value, 0);
  }
}
