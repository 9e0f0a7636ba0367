package genDevs.modeling;

import GenCol.EntityInterface;
import GenCol.entity;
import devsoa.api.Model;
import devsoa.engine.Direction;
import java.util.List;
import simView.ViewableAtomic;
import simView.ViewableDigraph;

/** What atomic and coupled models have in common: a name, ports and a parent. */
public abstract class devs extends Model implements IODevs, DevsInterface {
  public devs(String name) {
    super(name);
  }

  @Override
  public void addInport(String port) {
    declarePort(Direction.INPUT, port, true);
  }

  @Override
  public void addOutport(String port) {
    declarePort(Direction.OUTPUT, port, true);
  }

  public void removeInport(String port) {
    declarePort(Direction.INPUT, port, false);
  }

  public void removeOutport(String port) {
    declarePort(Direction.OUTPUT, port, false);
  }

  public List getInportNames() {
    return declaredPorts(Direction.INPUT);
  }

  public List getOutportNames() {
    return declaredPorts(Direction.OUTPUT);
  }

  /** The coupled model that this one is part of, or null. */
  public IODevs getParent() {
    return (IODevs) enclosingModel();
  }

  public content makeContent(String port, entity value) {
    return new content(port, value);
  }

  @Override
  public ContentInterface makeContent(PortInterface port, EntityInterface value) {
    return new content(port, value);
  }

  public boolean messageOnPort(message x, String port, int index) {
    return x.onPort(port, index);
  }

  @Override
  public boolean messageOnPort(MessageInterface x, PortInterface port, ContentInterface item) {
    return x.onPort(port, item);
  }

  @Override
  public void initialize() {}

  @Override
  public void showState() {}

  @Override
  protected final Model newStandIn(String name, boolean coupled) {
    return coupled ? new ViewableDigraph(name) : new ViewableAtomic(name);
  }
}
