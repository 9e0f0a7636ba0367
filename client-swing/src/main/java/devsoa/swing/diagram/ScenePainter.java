package devsoa.swing.diagram;

import devsoa.client.results.RunEvent;
import devsoa.client.results.Structure.Coupling;
import devsoa.swing.diagram.Scene.Box;
import devsoa.swing.diagram.Scene.Form;
import devsoa.swing.diagram.Scene.Pin;
import devsoa.swing.diagram.Scene.Wire;
import devsoa.swing.look.Ink;
import devsoa.swing.record.Figures;
import devsoa.swing.record.ModelTree;
import devsoa.swing.record.Source;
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
final class ScenePainter {
  private static final double ZOOM_FOR_TEXT = 0.55;
  private static final double ZOOM_FOR_NAMES = 0.22;
  private static final int MOST_STRAIGHT_WIRES = 2000;

  /** What a run adds to the picture. */
  record Live(Map<String, RunEvent.State> states, Map<Source, String> sent) {
    static final Live NOTHING = new Live(Map.of(), Map.of());
  }

  private final Graphics2D g;
  private final double zoom;
  private final Live live;
  private final ToIntFunction<String> shades;
  private final Lettering lettering = Lettering.ofTheme();
  private final Map<String, Color> colours = new HashMap<>();
  private final Map<Color, Color> tints = new HashMap<>();
  private final Color text = Ink.TEXT.color();
  private final Color muted = Ink.MUTED.color();
  private final Color accent = Ink.ACCENT.color();

  ScenePainter(Graphics2D g, double zoom, Live live, ToIntFunction<String> shades) {
    this.g = g;
    this.zoom = zoom;
    this.live = live;
    this.shades = shades;
  }

  void paint(Scene scene, @Nullable Box selected) {
    Rectangle view = g.getClipBounds();
    List<Box> seen = scene.boxes().stream().filter(box -> box.area().intersects(view)).toList();
    seen.forEach(this::body);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    Set<Coupling> carrying = scene.carrying(live.sent().keySet());
    for (boolean lit : List.of(false, true)) {
      g.setColor(lit ? accent : Ink.tint(muted, 0.75f));
      g.setStroke(new BasicStroke(lit ? 2.2f : 1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
      scene.wires().stream()
          .filter(w -> carrying.contains(w.coupling()) == lit)
          .forEach(this::wire);
    }
    if (selected != null) {
      select(scene, selected);
    }
    if (zoom >= ZOOM_FOR_TEXT) {
      seen.forEach(this::labels);
      seen.forEach(this::sentValues);
    } else if (zoom >= ZOOM_FOR_NAMES) {
      seen.forEach(this::largeLabels);
    }
  }

  private Color colourOf(Box box) {
    String server = box.node().component().server();
    return server == null
        ? muted
        : colours.computeIfAbsent(server, address -> Ink.series(shades.applyAsInt(address)));
  }

  private void body(Box box) {
    Color colour = colourOf(box);
    Rectangle2D area = box.area();
    if (!box.isOpen() && zoom < ZOOM_FOR_NAMES) {
      RunEvent.State state = live.states().get(box.node().path());
      boolean active = state != null && Double.isFinite(state.sigma());
      g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
      g.setColor(active ? colour : tints.computeIfAbsent(colour, c -> Ink.tint(c, 0.45f)));
      g.fill(area);
      return;
    }
    boolean plain = box.isOpen() && box.node().parent() == null;
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setColor(Ink.tint(plain ? muted : colour, box.isOpen() ? 0.04f : 0.16f));
    g.fill(rounded(area, 0));
    g.setColor(box.isOpen() ? Ink.tint(plain ? muted : colour, 0.5f) : colour);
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

  private void wire(Wire wire) {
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

  private void select(Scene scene, Box selected) {
    g.setColor(accent);
    g.setStroke(new BasicStroke((float) Math.max(2, 1.5 / zoom)));
    g.draw(rounded(selected.area(), 3));
    ModelTree.Node parent = selected.node().parent();
    if (parent == null || scene.of(parent.path()).filter(b -> b.form() == Form.CROWD).isEmpty()) {
      return;
    }
    String path = selected.node().path();
    Set<String> partners =
        parent.couplings().stream()
            .filter(c -> c.fromComponent().equals(path) || c.toComponent().equals(path))
            .map(c -> c.fromComponent().equals(path) ? c.toComponent() : c.fromComponent())
            .filter(other -> !other.equals(parent.path()))
            .limit(MOST_STRAIGHT_WIRES)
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

  private void labels(Box box) {
    Rectangle2D area = box.area();
    ModelTree.Node node = box.node();
    double x = area.getX() + 12;
    g.setColor(muted);
    if (!node.children().isEmpty() && node.parent() != null) {
      double y = area.getY() + 16;
      g.fill(box.isOpen() ? arrow(x + 4, y - 3, 0, 7) : arrow(x + 1, y, 7, 0));
      x += 16;
    }
    write(
        lettering.name(),
        text,
        Figures.cut(node.toString(), Lettering.LONGEST_NAME),
        x,
        area.getY() + 21);
    if (!box.isOpen()) {
      state(box);
    }
    for (Pin pin : box.pins()) {
      double y = area.getY() + pin.y();
      double edge = pin.input() ? area.getX() : area.getMaxX();
      g.setColor(box.node().parent() == null && box.isOpen() ? muted : colourOf(box));
      g.fill(new Ellipse2D.Double(edge - 3.5, y - 3.5, 7, 7));
      double at = pin.input() ? edge + 10 : edge - 10 - lettering.portWidth(pin.name());
      write(lettering.port(), muted, Figures.cut(pin.name(), Lettering.LONGEST_PORT), at, y + 4);
    }
  }

  /** From afar, only name and phase, at a size that can still be read. */
  private void largeLabels(Box box) {
    Rectangle2D area = box.area();
    float size = (float) Math.min(30, 10 / zoom);
    Font font = lettering.state().deriveFont(size);
    double x = area.getX() + 8;
    double room = area.getWidth() - 12;
    write(font, text, Lettering.fit(font, box.node().toString(), room), x, area.getY() + size + 3);
    RunEvent.State state = live.states().get(box.node().path());
    if (state != null && area.getHeight() > 2.4 * size) {
      write(font, muted, Lettering.fit(font, state.phase(), room), x, area.getY() + 2.2 * size + 3);
    }
  }

  private void state(Box box) {
    Rectangle2D area = box.area();
    RunEvent.State state = live.states().get(box.node().path());
    Font font = lettering.state();
    double x = area.getX() + 12;
    double y = area.getY() + 41;
    double room = area.getWidth() - 24;
    if (state == null) {
      String type = box.node().component().className();
      String about =
          box.node().component().coupled()
              ? Figures.count(box.node().children().size(), "component")
              : type.substring(type.lastIndexOf('.') + 1);
      write(font, muted, Lettering.fit(font, about, room), x, y);
      return;
    }
    Color ink = Double.isFinite(state.sigma()) ? text : muted;
    String sigma = "σ = " + Figures.brief(state.sigma());
    double width = Lettering.width(font, sigma);
    write(font, ink, sigma, x + room - width, y);
    write(font, ink, Lettering.fit(font, state.phase(), room - width - 6), x, y);
  }

  /** What has just left a port stands in a tag beside it. */
  private void sentValues(Box box) {
    for (Pin pin : box.pins()) {
      String value = live.sent().get(new Source(box.node().path(), pin.name()));
      if (value != null && !pin.input() && !box.isOpen()) {
        double number = Figures.number(value);
        String shown = Figures.cut(Double.isNaN(number) ? value : Figures.brief(number), 16);
        double x = box.area().getMaxX() + 5;
        double y = box.area().getY() + pin.y() - 8;
        double width = Lettering.width(lettering.port(), shown) + 12;
        g.setColor(accent);
        g.fill(new RoundRectangle2D.Double(x, y, width, 16, 16, 16));
        write(lettering.port(), Ink.SURFACE.color(), shown, x + 6, y + 12);
      }
    }
  }

  private void write(Font font, Color colour, String words, double x, double y) {
    g.setFont(font);
    g.setColor(colour);
    g.drawString(words, (float) x, (float) y);
  }
}
