package genDevs.modeling;

import GenCol.entity;

/** A port. Ports with the same name are equal. */
public class port extends entity implements PortInterface {
  public port(String name) {
    super(name, String.valueOf(name).hashCode());
  }
}
