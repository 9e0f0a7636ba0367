package devsoa.swing.tabs;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.tabs.GridImage.Tile;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.Widgets;
import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.event.MouseEvent;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;

/** Paints a {@link GridImage} at the largest size that fits. */
final class GridCanvas extends JPanel {
  private static final int POINT_SIZE = 5;

  private GridImage image = new GridImage(List.of(), true, List.of());
  private boolean whiteBackground;
  private Rectangle2D extent = new Rectangle2D.Double(0, 0, 1, 1);

  GridCanvas() {
    Widgets.styled(this, "surface").setToolTipText("");
  }

  /** Shows an image, {@code onWhite} if a model chose its colours for a white background. */
  void show(GridImage next, boolean onWhite) {
    image = next;
    whiteBackground = onWhite;
    DoubleSummaryStatistics xs = next.tiles().stream().mapToDouble(Tile::x).summaryStatistics();
    DoubleSummaryStatistics ys = next.tiles().stream().mapToDouble(Tile::y).summaryStatistics();
    double width = xs.getMax() - xs.getMin();
    double height = ys.getMax() - ys.getMin();
    double padX = next.cells() || width == 0 ? 0.5 : width / 40;
    double padY = next.cells() || height == 0 ? 0.5 : height / 40;
    extent =
        new Rectangle2D.Double(
            xs.getMin() - padX, ys.getMin() - padY, width + 2 * padX, height + 2 * padY);
    repaint();
  }

  /** The image's bounds on the screen. Cells are square, unless the image would be too thin. */
  private Rectangle2D frame() {
    double width = getWidth() - scale(32f);
    double height = getHeight() - scale(36f);
    if (image.cells()) {
      double side =
          Math.min(scale(48f), Math.min(width / extent.getWidth(), height / extent.getHeight()));
      height = Math.max(side * extent.getHeight(), Math.min(height, scale(48f)));
      width = Math.max(side * extent.getWidth(), scale(48f));
    } else if (Math.abs(Math.log(extent.getWidth() / extent.getHeight())) < Math.log(4)) {
      // Axes of similar extent are assumed to form a plane, and get the same scale.
      double unit = Math.min(width / extent.getWidth(), height / extent.getHeight());
      width = unit * extent.getWidth();
      height = unit * extent.getHeight();
    }
    return new Rectangle2D.Double(
        (getWidth() - width) / 2, (getHeight() - scale(28f) - height) / 2, width, height);
  }

  private Rectangle2D boundsOf(Tile tile, Rectangle2D frame) {
    double scaleX = frame.getWidth() / extent.getWidth();
    double scaleY = frame.getHeight() / extent.getHeight();
    double gap = Math.min(scaleX, scaleY) >= 7 ? 1 : 0;
    double width = image.cells() ? Math.max(1, scaleX - gap) : scale(POINT_SIZE);
    double height = image.cells() ? Math.max(1, scaleY - gap) : scale(POINT_SIZE);
    return new Rectangle2D.Double(
        frame.getX() + (tile.x() - extent.getX()) * scaleX - width / 2,
        frame.getMaxY() - (tile.y() - extent.getY()) * scaleY - height / 2,
        width,
        height);
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    super.paintComponent(graphics);
    if (image.tiles().isEmpty()) {
      return;
    }
    Graphics2D g = Widgets.antialiased(graphics);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    Rectangle2D frame = frame();
    if (whiteBackground) {
      g.setColor(Color.WHITE);
      g.fill(frame);
      g.setColor(Palette.LINE.color());
      g.draw(frame);
    }
    for (Tile tile : image.tiles()) {
      g.setColor(tile.color());
      g.fill(boundsOf(tile, frame));
    }
    double inset = image.cells() ? 0.5 : 0;
    String range =
        "x from %s to %s,  y from %s to %s"
            .formatted(
                DisplayFormat.rounded(extent.getMinX() + inset),
                DisplayFormat.rounded(extent.getMaxX() - inset),
                DisplayFormat.rounded(extent.getMinY() + inset),
                DisplayFormat.rounded(extent.getMaxY() - inset));
    g.setFont(ThemedChartFactory.font());
    g.setColor(Palette.MUTED.color());
    g.drawString(
        range,
        (getWidth() - g.getFontMetrics().stringWidth(range)) / 2,
        (int) frame.getMaxY() + scale(20));
    g.dispose();
  }

  @Override
  public @Nullable String getToolTipText(MouseEvent event) {
    Rectangle2D frame = frame();
    return image.tiles().stream()
        .filter(tile -> boundsOf(tile, frame).contains(event.getPoint()))
        .findFirst()
        .map(tile -> tile.toolTip().get())
        .orElse(null);
  }
}
