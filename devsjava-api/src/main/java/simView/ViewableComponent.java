package simView;

import GenCol.entity;
import java.awt.Point;

/** A model with hints for a viewer, and with inputs that a person may want to try. */
public interface ViewableComponent {
  String getName();

  void setPreferredLocation(Point location);

  Point getPreferredLocation();

  void setHidden(boolean hidden);

  boolean isHidden();

  /** Offers a value for injection by hand. A run never injects it unasked. */
  void addTestInput(String port, entity value, double elapsed);

  default void addTestInput(String port, entity value) {
    addTestInput(port, value, 0);
  }
}
