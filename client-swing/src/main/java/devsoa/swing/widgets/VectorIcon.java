package devsoa.swing.widgets;

import com.formdev.flatlaf.icons.FlatAbstractIcon;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Component;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.function.Function;
import javax.swing.Icon;

/** The icons, defined as polylines on a 16 by 16 grid so that they are sharp at any scale. */
public enum VectorIcon {
  RUN("fill 4,2.5 13.5,8 4,13.5 4,2.5"),
  PAUSE("fill 4,3 6,3 6,13 4,13 4,3|10,3 12,3 12,13 10,13 10,3"),
  STEP("fill 3,3 10,8 3,13 3,3|13,3 13,13"),
  STOP("fill 3.5,3.5 12.5,3.5 12.5,12.5 3.5,12.5 3.5,3.5"),
  FOLDER("1.5,3.5 6,3.5 7.5,5.5 14.5,5.5 14.5,13 1.5,13 1.5,3.5"),
  PLUS("8,3 8,13|3,8 13,8"),
  MINUS("3,8 13,8"),
  EDIT("3,13 3.5,10 11,2.5 13.5,5 6,12.5 3,13"),
  CROSS("4,4 12,12|12,4 4,12"),
  CHECK("3,8.5 6.5,12 13,4.5"),
  FIT(
      "2.5,6 2.5,2.5 6,2.5|10,2.5 13.5,2.5 13.5,6|13.5,10 13.5,13.5 10,13.5|6,13.5 2.5,13.5 2.5,10"),
  STAR("8,2 9.8,6 14,6.4 10.8,9.3 11.8,13.6 8,11.3 4.2,13.6 5.2,9.3 2,6.4 6.2,6 8,2"),
  FILLED_STAR("fill 8,2 9.8,6 14,6.4 10.8,9.3 11.8,13.6 8,11.3 4.2,13.6 5.2,9.3 2,6.4 6.2,6 8,2"),
  DOTS("fill 3,8 3.1,8|8,8 8.1,8|13,8 13.1,8"),
  RING(""),
  DISC("fill ");

  private static final String FILL = "fill ";
  private final String outline;

  VectorIcon(String outline) {
    this.outline = outline;
  }

  /** The icon in its component's foreground colour, dimmed while the component is disabled. */
  public Icon icon() {
    return icon(
        owner ->
            owner.isEnabled() ? owner.getForeground() : Palette.tint(Palette.MUTED.color(), 0.55f));
  }

  public Icon icon(Function<Component, Color> colorOf) {
    Shape shape = shape();
    return new FlatAbstractIcon(16, 16, null) {
      @Override
      protected void paintIcon(Component owner, Graphics2D g) {
        g.setColor(colorOf.apply(owner));
        g.setStroke(new BasicStroke(1.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        g.draw(shape);
        if (outline.startsWith(FILL)) {
          g.fill(shape);
        }
      }
    };
  }

  private Shape shape() {
    String lines = outline.replace(FILL, "");
    if (lines.isEmpty()) {
      return new Ellipse2D.Float(4, 4, 8, 8);
    }
    Path2D path = new Path2D.Float();
    for (String line : lines.split("\\|", -1)) {
      String[] coordinates = line.split("[ ,]", -1);
      path.moveTo(Double.parseDouble(coordinates[0]), Double.parseDouble(coordinates[1]));
      for (int i = 2; i < coordinates.length; i += 2) {
        path.lineTo(Double.parseDouble(coordinates[i]), Double.parseDouble(coordinates[i + 1]));
      }
    }
    return path;
  }
}
