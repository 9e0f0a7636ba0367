package devsoa.swing.diagram;

import devsoa.swing.record.Figures;
import devsoa.swing.record.ModelTree;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import javax.swing.UIManager;

/**
 * The fonts of the diagram, at the size of an unscaled screen. Any thread may measure with them.
 */
record Lettering(Font name, Font state, Font port) implements Ruler {
  static final int LONGEST_NAME = 32;
  static final int LONGEST_PORT = 20;

  static Lettering ofTheme() {
    Font plain = UIManager.getFont("Label.font");
    return new Lettering(
        UIManager.getFont("semibold.font").deriveFont(13f),
        plain.deriveFont(12f),
        plain.deriveFont(11f));
  }

  static double width(Font font, String text) {
    return font.getStringBounds(text, new FontRenderContext(null, true, true)).getWidth();
  }

  /** The text, cut to fit a width. */
  static String fit(Font font, String text, double width) {
    double full = width(font, text);
    int length = full <= width ? text.length() : (int) (text.length() * width / full) - 1;
    return text.isEmpty() ? text : Figures.cut(text, Math.max(1, length));
  }

  @Override
  public double nameWidth(ModelTree.Node node) {
    return width(name, Figures.cut(node.toString(), LONGEST_NAME));
  }

  @Override
  public double portWidth(String name) {
    return width(port, Figures.cut(name, LONGEST_PORT));
  }
}
