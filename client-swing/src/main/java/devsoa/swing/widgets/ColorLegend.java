package devsoa.swing.widgets;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.swing.rundata.DisplayFormat;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.UIManager;

/** A one-line legend of colours and their names. */
public final class ColorLegend extends JComponent {
  private List<Entry> entries = List.of();

  /** A legend entry. Views supply new entries when the theme changes. */
  public record Entry(String name, Color color) {}

  public void show(List<Entry> next) {
    entries = next;
    repaint();
  }

  @Override
  public Dimension getPreferredSize() {
    return new Dimension(scale(100), scale(24));
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D g = Widgets.antialiased(graphics);
    g.setFont(UIManager.getFont("medium.font"));
    FontMetrics metrics = g.getFontMetrics();
    int baseline = (getHeight() + metrics.getAscent() - metrics.getDescent()) / 2;
    int x = 0;
    for (int i = 0; i < entries.size(); i++) {
      String name = DisplayFormat.truncate(entries.get(i).name(), 40);
      int width = scale(15) + metrics.stringWidth(name);
      int remaining = entries.size() - i;
      if (x + width + (remaining > 1 ? scale(70) : 0) > getWidth()) {
        g.setColor(Palette.MUTED.color());
        g.drawString(remaining + " more", x, baseline);
        break;
      }
      g.setColor(entries.get(i).color());
      g.fillOval(x, (getHeight() - scale(10)) / 2, scale(10), scale(10));
      g.setColor(Palette.MUTED.color());
      g.drawString(name, x + scale(15), baseline);
      x += width + scale(16);
    }
    g.dispose();
  }
}
