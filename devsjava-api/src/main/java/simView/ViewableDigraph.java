package simView;

import GenCol.entity;
import genDevs.modeling.IODevs;
import genDevs.modeling.friendlyDigraph;
import java.awt.Dimension;
import java.awt.Point;

/** The class that most coupled models extend. */
public class ViewableDigraph extends friendlyDigraph implements ViewableComponent {
  public boolean ComputeLayout;
  protected Dimension preferredSize;
  private Point preferredLocation;
  private boolean hidden;
  private boolean blackBox;

  public ViewableDigraph(String name) {
    super(name);
  }

  public void add(ViewableAtomic component) {
    add((IODevs) component);
  }

  public void add(ViewableDigraph component) {
    add((IODevs) component);
  }

  @Override
  public void addTestInput(String port, entity value, double elapsed) {
    declareTestInput(port, value, elapsed);
  }

  /** A hook for placing the children in a viewer. Runs do not call it. */
  public void layoutForSimView() {}

  /** A hook that tells whether it has placed the children itself. Runs do not call it. */
  public boolean layoutForSimViewOverride() {
    return false;
  }

  public void setPreferredSize(Dimension size) {
    preferredSize = size;
  }

  public Dimension getPreferredSize() {
    return preferredSize;
  }

  public void setBlackBox(boolean blackBox) {
    this.blackBox = blackBox;
  }

  public boolean isBlackBox() {
    return blackBox;
  }

  @Override
  public void setPreferredLocation(Point location) {
    preferredLocation = location;
  }

  @Override
  public Point getPreferredLocation() {
    return preferredLocation;
  }

  @Override
  public void setHidden(boolean hidden) {
    this.hidden = hidden;
  }

  @Override
  public boolean isHidden() {
    return hidden;
  }
}
