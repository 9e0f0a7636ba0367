package simView;

import genDevs.modeling.digraph;
import java.awt.Point;

/** Layout for many children at once. */
public class ViewableComponentUtil {
  /** Places the children named by the prefix and a number from 0, row by row. */
  public static void layoutCellsInGrid(
      int cells, String prefix, int perRow, digraph parent, int columnWidth, int rowHeight) {
    for (int i = 0; i < cells; i++) {
      if (parent.withName(prefix + i) instanceof ViewableComponent cell) {
        cell.setPreferredLocation(new Point(i % perRow * columnWidth, i / perRow * rowHeight));
      }
    }
  }
}
