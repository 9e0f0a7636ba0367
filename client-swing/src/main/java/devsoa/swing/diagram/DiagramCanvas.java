package devsoa.swing.diagram;

import static com.formdev.flatlaf.util.UIScale.scale;

import devsoa.client.results.RunEvent;
import devsoa.client.results.StructureInfo;
import devsoa.swing.diagram.DiagramGeometry.Box;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.widgets.Palette;
import devsoa.swing.widgets.Widgets;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.RenderingHints;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;

/** Displays a diagram that the user can pan, zoom, select in and expand, by mouse or keyboard. */
final class DiagramCanvas extends JPanel {
  private static final double MARGIN = 20;
  private static final double ZOOM_STEP = 1.25;

  private final ToIntFunction<String> colorIndex;
  private final Consumer<Box> toggleExpanded;
  private final Runnable selectionChanged;
  private @Nullable DiagramGeometry layout;
  private @Nullable Box selected;
  private DiagramPainter.RunOverlay overlay = DiagramPainter.RunOverlay.NONE;
  private boolean fitted = true;
  private double zoom = 1;
  private double left;
  private double top;

  DiagramCanvas(
      ToIntFunction<String> colorIndex, Consumer<Box> toggleExpanded, Runnable selectionChanged) {
    this.colorIndex = colorIndex;
    this.toggleExpanded = toggleExpanded;
    this.selectionChanged = selectionChanged;
    setFocusable(true);
    setToolTipText("");
    MouseHandler mouse = new MouseHandler();
    addMouseListener(mouse);
    addMouseMotionListener(mouse);
    addMouseWheelListener(mouse);
    List.of("RIGHT", "DOWN").forEach(key -> Widgets.onKey(this, key, () -> selectNext(1)));
    List.of("LEFT", "UP").forEach(key -> Widgets.onKey(this, key, () -> selectNext(-1)));
    List.of("SPACE", "ENTER")
        .forEach(key -> Widgets.onKey(this, key, () -> selected().ifPresent(toggleExpanded)));
    List.of("typed +", "typed =").forEach(key -> Widgets.onKey(this, key, () -> zoomBy(1)));
    Widgets.onKey(this, "typed -", () -> zoomBy(-1));
    Widgets.onKey(this, "typed 0", this::fit);
    Widgets.onKey(this, "ESCAPE", () -> select(null));
  }

  private final class MouseHandler extends MouseAdapter {
    private Point last = new Point();

    @Override
    public void mousePressed(MouseEvent event) {
      requestFocusInWindow();
      last = event.getPoint();
    }

    @Override
    public void mouseClicked(MouseEvent event) {
      Point2D point = toLayoutPoint(event.getPoint());
      Box box = boxAt(event).orElse(null);
      select(box);
      if (box != null) {
        boolean onArrow =
            point.getX() < box.area().getX() + 26
                && point.getY() < box.area().getY() + DiagramGeometry.HEADER_HEIGHT;
        if (event.getClickCount() == (onArrow ? 1 : 2)) {
          toggleExpanded.accept(box);
        }
      }
    }

    @Override
    public void mouseDragged(MouseEvent event) {
      moveBy(event.getX() - last.x, event.getY() - last.y);
      last = event.getPoint();
    }

    @Override
    public void mouseWheelMoved(MouseWheelEvent event) {
      zoomAt(event.getPoint(), -event.getPreciseWheelRotation());
    }
  }

  void show(DiagramGeometry next) {
    layout = next;
    select(selected == null ? null : next.boxOf(selected.node().path()).orElse(null));
  }

  void show(DiagramPainter.RunOverlay next) {
    overlay = next;
    repaint();
  }

  Optional<Box> selected() {
    return Optional.ofNullable(selected);
  }

  private void select(@Nullable Box box) {
    selected = box;
    selectionChanged.run();
    repaint();
  }

  private void selectNext(int step) {
    if (layout != null) {
      List<Box> boxes = layout.boxes();
      int index = selected == null ? 0 : boxes.indexOf(selected) + step;
      Box next = boxes.get(Math.floorMod(index, boxes.size()));
      double x = left + next.area().getCenterX() * zoom;
      double y = top + next.area().getCenterY() * zoom;
      if (!contains((int) x, (int) y)) {
        moveBy(getWidth() / 2.0 - x, getHeight() / 2.0 - y);
      }
      select(next);
    }
  }

  private void moveBy(double x, double y) {
    fitted = false;
    left += x;
    top += y;
    repaint();
  }

  void zoomBy(int steps) {
    zoomAt(new Point(getWidth() / 2, getHeight() / 2), steps);
  }

  private void zoomAt(Point center, double steps) {
    Point2D anchor = toLayoutPoint(center);
    zoom = Math.max(0.002, Math.min(6, zoom * Math.pow(ZOOM_STEP, steps)));
    moveBy(center.x - anchor.getX() * zoom - left, center.y - anchor.getY() * zoom - top);
  }

  /** Fits the whole model into the canvas, and keeps it fitted until the user pans or zooms. */
  void fit() {
    fitted = true;
    repaint();
  }

  private Point2D toLayoutPoint(Point point) {
    return new Point2D.Double((point.x - left) / zoom, (point.y - top) / zoom);
  }

  private Optional<Box> boxAt(MouseEvent event) {
    return layout == null ? Optional.empty() : layout.boxAt(toLayoutPoint(event.getPoint()));
  }

  @Override
  public @Nullable String getToolTipText(MouseEvent event) {
    return boxAt(event).filter(box -> !box.isExpanded()).map(this::describe).orElse(null);
  }

  /** Describes a component's path, class, server and state in one line. */
  String describe(Box box) {
    StructureInfo.Component component = box.node().component();
    RunEvent.State state = overlay.states().get(component.path());
    List<String> parts = new ArrayList<>(List.of(component.path(), component.className()));
    parts.add(component.server() == null ? "on several servers" : "on " + component.server());
    if (state != null) {
      String sigma = DisplayFormat.rounded(state.sigma());
      String time = DisplayFormat.rounded(state.time());
      parts.add(state.phase() + " with σ = " + sigma + " at time " + time);
    }
    return DisplayFormat.truncate(String.join("  ·  ", parts), 240);
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D g = Widgets.antialiased(graphics);
    g.setColor(Palette.SURFACE.color());
    g.fillRect(0, 0, getWidth(), getHeight());
    if (layout != null) {
      if (fitted) {
        Rectangle2D area = layout.area();
        double zoomX = (getWidth() - 2 * MARGIN) / area.getWidth();
        double zoomY = (getHeight() - 2 * MARGIN) / area.getHeight();
        zoom = Math.max(1e-4, Math.min(scale(1.2f), Math.min(zoomX, zoomY)));
        left = (getWidth() - area.getWidth() * zoom) / 2;
        top = (getHeight() - area.getHeight() * zoom) / 2;
      }
      g.clipRect(0, 0, getWidth(), getHeight());
      g.setRenderingHint(
          RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
      g.translate(left, top);
      g.scale(zoom, zoom);
      new DiagramPainter(g, zoom / scale(1f), overlay, colorIndex).paint(layout, selected);
    }
    g.dispose();
  }
}
