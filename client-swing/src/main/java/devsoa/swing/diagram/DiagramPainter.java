package devsoa.swing.diagram;

import devsoa.client.results.RunEvent;
import devsoa.client.results.StructureInfo.Coupling;
import devsoa.swing.diagram.DiagramLayout.Box;
import devsoa.swing.diagram.DiagramLayout.BoxStyle;
import devsoa.swing.diagram.DiagramLayout.Edge;
import devsoa.swing.diagram.DiagramLayout.Port;
import devsoa.swing.rundata.DisplayFormat;
import devsoa.swing.rundata.ModelTree;
import devsoa.swing.rundata.ValueSource;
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

/** Paints a scene once: only what is in view, and only what is large enough to be seen. */
final class DiagramPainter {
  private static final double ZOOM_FOR_TEXT = 0.55;
  private static final double ZOOM_FOR_NAMES = 0.22;
  private static final int MAX_STRAIGHT_EDGES = 2000;

  /** What a run adds to the picture. */
  record RunOverlay(Map<String, RunEvent.State> states, Map<ValueSource, String> sent) {
    static final RunOverlay NONE = new RunOverlay(Map.of(), Map.of());
  }

  private final Graphics2D g;
  private final double zoom;
  private final RunOverlay live;
  private final ToIntFunction<String> shades;
  private final DiagramFonts fonts = DiagramFonts.ofTheme();
  private final Map<String, Color> colours = new HashMap<>();
  private final Map<Color, Color> tints = new HashMap<>();
  private final Color text = Palette.TEXT.color();
  private final Color muted = Palette.MUTED.color();
  private final Color accent = Palette.ACCENT.color();

  DiagramPainter(Graphics2D g, double zoom, RunOverlay live, ToIntFunction<String> shades) {
    this.g = g;
    this.zoom = zoom;
    this.live = live;
    this.shades = shades;
  }

  void paint(DiagramLayout scene, @Nullable Box selected) {
    Rectangle view = g.getClipBounds();
    List<Box> seen = scene.boxes().stream().filter(box -> box.area().intersects(view)).toList();
    seen.forEach(this::paintBox);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    Set<Coupling> carrying = scene.carrying(live.sent().keySet());
    for (boolean lit : List.of(false, true)) {
      g.setColor(lit ? accent : Palette.tint(muted, 0.75f));
      g.setStroke(new BasicStroke(lit ? 2.2f : 1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
      scene.wires().stream()
          .filter(w -> carrying.contains(w.coupling()) == lit)
          .forEach(this::paintEdge);
    }
    if (selected != null) {
      paintSelection(scene, selected);
    }
    if (zoom >= ZOOM_FOR_TEXT) {
      seen.forEach(this::paintLabels);
      seen.forEach(this::paintSentValues);
    } else if (zoom >= ZOOM_FOR_NAMES) {
      seen.forEach(this::paintLargeLabels);
    }
  }

  private Color colorOf(Box box) {
    String server = box.node().component().server();
    return server == null
        ? muted
        : colours.computeIfAbsent(server, address -> Palette.series(shades.applyAsInt(address)));
  }

  private void paintBox(Box box) {
    Color colour = colorOf(box);
    Rectangle2D area = box.area();
    if (!box.isExpanded() && zoom < ZOOM_FOR_NAMES) {
      RunEvent.State state = live.states().get(box.node().path());
      boolean active = state != null && Double.isFinite(state.sigma());
      g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
      g.setColor(active ? colour : tints.computeIfAbsent(colour, c -> Palette.tint(c, 0.45f)));
      g.fill(area);
      return;
    }
    boolean plain = box.isExpanded() && box.node().parent() == null;
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setColor(Palette.tint(plain ? muted : colour, box.isExpanded() ? 0.04f : 0.16f));
    g.fill(rounded(area, 0));
    g.setColor(box.isExpanded() ? Palette.tint(plain ? muted : colour, 0.5f) : colour);
    g.setStroke(new BasicStroke(1.2f));
    g.draw(rounded(area, 0));
  }

  private static Shape rounded(Rectangle2D area, double grown) {
    return new RoundRectangle2D.Double(
        area.getX() - grown,
        area.getY() - grown,
        area.getWidth() + 2 * grown,
        area.getHeight() + 2 * grown,
        12 + 2 * grown,
        12 + 2 * grown);
  }

  private void paintEdge(Edge wire) {
    List<Point2D> points = wire.points();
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

  /** Where the rounding of a corner begins. */
  private static Point2D towards(Point2D corner, Point2D other) {
    double part = Math.min(0.5, 6 / Math.max(corner.distance(other), 1e-9));
    return new Point2D.Double(
        corner.getX() + (other.getX() - corner.getX()) * part,
        corner.getY() + (other.getY() - corner.getY()) * part);
  }

  /** A triangle whose base is centred on a point, and whose tip is this far from it. */
  private static Shape arrow(double x, double y, double right, double down) {
    Path2D arrow = new Path2D.Double();
    arrow.moveTo(x + down * 0.6, y - right * 0.6);
    arrow.lineTo(x + right, y + down);
    arrow.lineTo(x - down * 0.6, y + right * 0.6);
    arrow.closePath();
    return arrow;
  }

  private void paintSelection(DiagramLayout scene, Box selected) {
    g.setColor(accent);
    g.setStroke(new BasicStroke((float) Math.max(2, 1.5 / zoom)));
    g.draw(rounded(selected.area(), 3));
    ModelTree.Node parent = selected.node().parent();
    if (parent == null
        || scene.boxOf(parent.path()).filter(b -> b.form() == BoxStyle.UNROUTED).isEmpty()) {
      return;
    }
    String path = selected.node().path();
    Set<String> partners =
        parent.couplings().stream()
            .filter(c -> c.fromComponent().equals(path) || c.toComponent().equals(path))
            .map(c -> c.fromComponent().equals(path) ? c.toComponent() : c.fromComponent())
            .filter(other -> !other.equals(parent.path()))
            .limit(MAX_STRAIGHT_EDGES)
            .collect(Collectors.toSet());
    g.setStroke(new BasicStroke((float) (1.2 / zoom)));
    Rectangle2D from = selected.area();
    for (Box box : scene.boxes()) {
      if (partners.contains(box.node().path())) {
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
    drawText(
        fonts.name(),
        text,
        DisplayFormat.truncate(node.toString(), DiagramFonts.MAX_NAME_LENGTH),
        x,
        area.getY() + 21);
    if (!box.isExpanded()) {
      paintState(box);
    }
    for (Port pin : box.pins()) {
      double y = area.getY() + pin.y();
      double edge = pin.input() ? area.getX() : area.getMaxX();
      g.setColor(box.node().parent() == null && box.isExpanded() ? muted : colorOf(box));
      g.fill(new Ellipse2D.Double(edge - 3.5, y - 3.5, 7, 7));
      double at = pin.input() ? edge + 10 : edge - 10 - fonts.portWidth(pin.name());
      drawText(
          fonts.port(),
          muted,
          DisplayFormat.truncate(pin.name(), DiagramFonts.MAX_PORT_LENGTH),
          at,
          y + 4);
    }
  }

  /** From afar, only name and phase, at a size that can still be read. */
  private void paintLargeLabels(Box box) {
    Rectangle2D area = box.area();
    float size = (float) Math.min(30, 10 / zoom);
    Font font = fonts.state().deriveFont(size);
    double x = area.getX() + 8;
    double room = area.getWidth() - 12;
    drawText(
        font, text, DiagramFonts.fit(font, box.node().toString(), room), x, area.getY() + size + 3);
    RunEvent.State state = live.states().get(box.node().path());
    if (state != null && area.getHeight() > 2.4 * size) {
      drawText(
          font,
          muted,
          DiagramFonts.fit(font, state.phase(), room),
          x,
          area.getY() + 2.2 * size + 3);
    }
  }

  private void paintState(Box box) {
    Rectangle2D area = box.area();
    RunEvent.State state = live.states().get(box.node().path());
    Font font = fonts.state();
    double x = area.getX() + 12;
    double y = area.getY() + 41;
    double room = area.getWidth() - 24;
    if (state == null) {
      String type = box.node().component().className();
      String about =
          box.node().component().coupled()
              ? DisplayFormat.count(box.node().children().size(), "component")
              : type.substring(type.lastIndexOf('.') + 1);
      drawText(font, muted, DiagramFonts.fit(font, about, room), x, y);
      return;
    }
    Color ink = Double.isFinite(state.sigma()) ? text : muted;
    String sigma = "σ = " + DisplayFormat.rounded(state.sigma());
    double width = DiagramFonts.width(font, sigma);
    drawText(font, ink, sigma, x + room - width, y);
    drawText(font, ink, DiagramFonts.fit(font, state.phase(), room - width - 6), x, y);
  }

  /** What has just left a port stands in a tag beside it. */
  private void paintSentValues(Box box) {
    for (Port pin : box.pins()) {
      String value = live.sent().get(new ValueSource(box.node().path(), pin.name()));
      if (value != null && !pin.input() && !box.isExpanded()) {
        double number = DisplayFormat.parseNumber(value);
        String shown =
            DisplayFormat.truncate(
                Double.isNaN(number) ? value : DisplayFormat.rounded(number), 16);
        double x = box.area().getMaxX() + 5;
        double y = box.area().getY() + pin.y() - 8;
        double width = DiagramFonts.width(fonts.port(), shown) + 12;
        g.setColor(accent);
        g.fill(new RoundRectangle2D.Double(x, y, width, 16, 16, 16));
        drawText(fonts.port(), Palette.SURFACE.color(), shown, x + 6, y + 12);
      }
    }
  }

  private void drawText(Font font, Color colour, String words, double x, double y) {
    g.setFont(font);
    g.setColor(colour);
    g.drawString(words, (float) x, (float) y);
  }
}
