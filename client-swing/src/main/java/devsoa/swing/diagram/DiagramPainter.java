package devsoa.swing.diagram;

import devsoa.client.results.RunEvent;
import devsoa.client.results.StructureInfo.Coupling;
import devsoa.swing.diagram.DiagramGeometry.Box;
import devsoa.swing.diagram.DiagramGeometry.BoxStyle;
import devsoa.swing.diagram.DiagramGeometry.Edge;
import devsoa.swing.diagram.DiagramGeometry.Port;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.rundata.ModelTree;
import devsoa.swing.rundata.PlotSource;
import devsoa.swing.widgets.Palette;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Paints a diagram once, skipping hidden boxes and details that are too small to see. */
final class DiagramPainter {
  private static final double ZOOM_FOR_TEXT = 0.55;
  private static final double ZOOM_FOR_NAMES = 0.22;
  private static final int MAX_STRAIGHT_EDGES = 2000;

  /** What a run adds to the diagram: component states, and the values that were just sent. */
  record RunOverlay(Map<String, RunEvent.State> states, Map<PlotSource, String> sent) {
    static final RunOverlay NONE = new RunOverlay(Map.of(), Map.of());
  }

  private final Graphics2D g;
  private final double zoom;
  private final RunOverlay overlay;
  private final ToIntFunction<String> colorIndex;
  private final DiagramFonts fonts = DiagramFonts.ofTheme();
  private final Map<String, Color> serverColors = new HashMap<>();
  private final Map<Color, Color> tints = new HashMap<>();
  private final Color text = Palette.TEXT.color();
  private final Color muted = Palette.MUTED.color();
  private final Color accent = Palette.ACCENT.color();

  DiagramPainter(Graphics2D g, double zoom, RunOverlay overlay, ToIntFunction<String> colorIndex) {
    this.g = g;
    this.zoom = zoom;
    this.overlay = overlay;
    this.colorIndex = colorIndex;
  }

  void paint(DiagramGeometry layout, @Nullable Box selected) {
    Rectangle view = g.getClipBounds();
    List<Box> visible = layout.boxes().stream().filter(box -> box.area().intersects(view)).toList();
    visible.forEach(this::paintBox);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    Set<Coupling> carrying = layout.carrying(overlay.sent().keySet());
    for (boolean highlighted : List.of(false, true)) {
      g.setColor(highlighted ? accent : Palette.tint(muted, 0.75f));
      g.setStroke(
          new BasicStroke(highlighted ? 2.2f : 1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
      layout.edges().stream()
          .filter(edge -> carrying.contains(edge.coupling()) == highlighted)
          .forEach(this::paintEdge);
    }
    if (selected != null) {
      paintSelection(layout, selected);
    }
    if (zoom >= ZOOM_FOR_TEXT) {
      visible.forEach(this::paintLabels);
      visible.forEach(this::paintSentValues);
    } else if (zoom >= ZOOM_FOR_NAMES) {
      visible.forEach(this::paintLargeLabels);
    }
  }

  private Color colorOf(Box box) {
    String server = box.node().component().server();
    return server == null
        ? muted
        : serverColors.computeIfAbsent(
            server, address -> Palette.series(colorIndex.applyAsInt(address)));
  }

  private void paintBox(Box box) {
    Color color = colorOf(box);
    Rectangle2D area = box.area();
    if (!box.isExpanded() && zoom < ZOOM_FOR_NAMES) {
      RunEvent.State state = overlay.states().get(box.node().path());
      boolean active = state != null && Double.isFinite(state.sigma());
      g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
      g.setColor(active ? color : tints.computeIfAbsent(color, c -> Palette.tint(c, 0.45f)));
      g.fill(area);
      return;
    }
    boolean isExpandedRoot = box.isExpanded() && box.node().parent() == null;
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setColor(Palette.tint(isExpandedRoot ? muted : color, box.isExpanded() ? 0.04f : 0.16f));
    g.fill(rounded(area, 0));
    g.setColor(box.isExpanded() ? Palette.tint(isExpandedRoot ? muted : color, 0.5f) : color);
    g.setStroke(new BasicStroke(1.2f));
    g.draw(rounded(area, 0));
  }

  private static Shape rounded(Rectangle2D area, double margin) {
    return new RoundRectangle2D.Double(
        area.getX() - margin,
        area.getY() - margin,
        area.getWidth() + 2 * margin,
        area.getHeight() + 2 * margin,
        12 + 2 * margin,
        12 + 2 * margin);
  }

  private void paintEdge(Edge edge) {
    List<Point2D> points = edge.points();
    Path2D path = new Path2D.Double();
    path.moveTo(points.get(0).getX(), points.get(0).getY());
    for (int i = 1; i < points.size() - 1; i++) {
      Point2D before = towards(points.get(i), points.get(i - 1));
      Point2D after = towards(points.get(i), points.get(i + 1));
      path.lineTo(before.getX(), before.getY());
      path.quadTo(points.get(i).getX(), points.get(i).getY(), after.getX(), after.getY());
    }
    Point2D end = points.get(points.size() - 1);
    path.lineTo(end.getX() - 8, end.getY());
    g.draw(path);
    g.fill(arrow(end.getX() - 10, end.getY(), 7, 0));
  }

  /** The point on the way from a corner to its neighbour at which the rounded corner begins. */
  private static Point2D towards(Point2D corner, Point2D other) {
    double part = Math.min(0.5, 6 / Math.max(corner.distance(other), 1e-9));
    return new Point2D.Double(
        corner.getX() + (other.getX() - corner.getX()) * part,
        corner.getY() + (other.getY() - corner.getY()) * part);
  }

  /** A triangle with the centre of its base at (x, y) and its tip at (x + right, y + down). */
  private static Shape arrow(double x, double y, double right, double down) {
    Path2D arrow = new Path2D.Double();
    arrow.moveTo(x + down * 0.6, y - right * 0.6);
    arrow.lineTo(x + right, y + down);
    arrow.lineTo(x - down * 0.6, y + right * 0.6);
    arrow.closePath();
    return arrow;
  }

  private void paintSelection(DiagramGeometry layout, Box selected) {
    g.setColor(accent);
    g.setStroke(new BasicStroke((float) Math.max(2, 1.5 / zoom)));
    g.draw(rounded(selected.area(), 3));
    ModelTree.Node parent = selected.node().parent();
    if (parent == null
        || layout.boxOf(parent.path()).filter(b -> b.style() == BoxStyle.UNROUTED).isEmpty()) {
      return;
    }
    String path = selected.node().path();
    Set<String> neighbors =
        parent.couplings().stream()
            .filter(c -> c.fromComponent().equals(path) || c.toComponent().equals(path))
            .map(c -> c.fromComponent().equals(path) ? c.toComponent() : c.fromComponent())
            .filter(other -> !other.equals(parent.path()))
            .limit(MAX_STRAIGHT_EDGES)
            .collect(Collectors.toSet());
    g.setStroke(new BasicStroke((float) (1.2 / zoom)));
    Rectangle2D from = selected.area();
    for (Box box : layout.boxes()) {
      if (neighbors.contains(box.node().path())) {
        Rectangle2D to = box.area();
        g.draw(
            new Line2D.Double(
                from.getCenterX(), from.getCenterY(), to.getCenterX(), to.getCenterY()));
        g.draw(rounded(to, 0));
      }
    }
  }

  private void paintLabels(Box box) {
    Rectangle2D area = box.area();
    ModelTree.Node node = box.node();
    double x = area.getX() + 12;
    g.setColor(muted);
    if (!node.children().isEmpty() && node.parent() != null) {
      double y = area.getY() + 16;
      g.fill(box.isExpanded() ? arrow(x + 4, y - 3, 0, 7) : arrow(x + 1, y, 7, 0));
      x += 16;
    }
    drawText(fonts.name(), text, DiagramFonts.nameLabel(node), x, area.getY() + 21);
    if (!box.isExpanded()) {
      paintState(box);
    }
    for (Port port : box.ports()) {
      double y = area.getY() + port.y();
      double side = port.input() ? area.getX() : area.getMaxX();
      g.setColor(box.node().parent() == null && box.isExpanded() ? muted : colorOf(box));
      g.fill(new Ellipse2D.Double(side - 3.5, y - 3.5, 7, 7));
      double at = port.input() ? side + 10 : side - 10 - fonts.portWidth(port.name());
      drawText(fonts.port(), muted, DiagramFonts.portLabel(port.name()), at, y + 4);
    }
  }

  /** Paints only the name and the phase, enlarged so that they are legible at a low zoom. */
  private void paintLargeLabels(Box box) {
    Rectangle2D area = box.area();
    float size = (float) Math.min(30, 10 / zoom);
    Font font = fonts.state().deriveFont(size);
    double x = area.getX() + 8;
    double maxWidth = area.getWidth() - 12;
    drawFitted(font, text, box.node().toString(), x, area.getY() + size + 3, maxWidth);
    RunEvent.State state = overlay.states().get(box.node().path());
    if (state != null && area.getHeight() > 2.4 * size) {
      drawFitted(font, muted, state.phase(), x, area.getY() + 2.2 * size + 3, maxWidth);
    }
  }

  private void paintState(Box box) {
    Rectangle2D area = box.area();
    RunEvent.State state = overlay.states().get(box.node().path());
    Font font = fonts.state();
    double x = area.getX() + 12;
    double y = area.getY() + 41;
    double maxWidth = area.getWidth() - 24;
    if (state == null) {
      String type = box.node().component().className();
      String description =
          box.node().component().coupled()
              ? DisplayFormat.count(box.node().children().size(), "component")
              : type.substring(type.lastIndexOf('.') + 1);
      drawFitted(font, muted, description, x, y, maxWidth);
      return;
    }
    Color textColor = Double.isFinite(state.sigma()) ? text : muted;
    String sigma = "σ = " + DisplayFormat.rounded(state.sigma());
    double width = DiagramFonts.width(font, sigma);
    drawText(font, textColor, sigma, x + maxWidth - width, y);
    drawFitted(font, textColor, state.phase(), x, y, maxWidth - width - 6);
  }

  /** Paints each value that was just sent in a badge beside its output port. */
  private void paintSentValues(Box box) {
    for (Port port : box.ports()) {
      String value = overlay.sent().get(new PlotSource(box.node().path(), port.name()));
      if (value != null && !port.input() && !box.isExpanded()) {
        double number = DisplayFormat.parseNumber(value);
        String full = Double.isNaN(number) ? value : DisplayFormat.rounded(number);
        String shown = DisplayFormat.truncate(full, 16);
        double x = box.area().getMaxX() + 5;
        double y = box.area().getY() + port.y() - 8;
        double width = DiagramFonts.width(fonts.port(), shown) + 12;
        g.setColor(accent);
        g.fill(new RoundRectangle2D.Double(x, y, width, 16, 16, 16));
        drawText(fonts.port(), Palette.SURFACE.color(), shown, x + 6, y + 12);
      }
    }
  }

  private void drawFitted(Font font, Color color, String label, double x, double y, double width) {
    drawText(font, color, DiagramFonts.fit(font, label, width), x, y);
  }

  private void drawText(Font font, Color color, String label, double x, double y) {
    g.setFont(font);
    g.setColor(color);
    g.drawString(label, (float) x, (float) y);
  }
}
