package devsoa.swing.diagram;

import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.rundata.ModelTree;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import javax.swing.UIManager;

/** The diagram's fonts, before HiDPI scaling. Any thread may measure text with them. */
record DiagramFonts(Font name, Font state, Font port) implements TextMeasurer {
  private static final int MAX_NAME_LENGTH = 32;
  private static final int MAX_PORT_LENGTH = 20;

  static DiagramFonts ofTheme() {
    Font plain = UIManager.getFont("Label.font");
    return new DiagramFonts(
        UIManager.getFont("semibold.font").deriveFont(13f),
        plain.deriveFont(12f),
        plain.deriveFont(11f));
  }

  static double width(Font font, String text) {
    return font.getStringBounds(text, new FontRenderContext(null, true, true)).getWidth();
  }

  /** Truncates a text to fit a width. */
  static String fit(Font font, String text, double width) {
    double full = width(font, text);
    int length = full <= width ? text.length() : (int) (text.length() * width / full) - 1;
    return text.isEmpty() ? text : DisplayFormat.truncate(text, Math.max(1, length));
  }

  static String nameLabel(ModelTree.Node node) {
    return DisplayFormat.truncate(node.toString(), MAX_NAME_LENGTH);
  }

  static String portLabel(String name) {
    return DisplayFormat.truncate(name, MAX_PORT_LENGTH);
  }

  @Override
  public double nameWidth(ModelTree.Node node) {
    return width(name, nameLabel(node));
  }

  @Override
  public double portWidth(String name) {
    return width(port, portLabel(name));
  }
}
