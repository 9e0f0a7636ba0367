package genDevs.modeling;

import GenCol.EntityInterface;

/** Any model, atomic or coupled. */
public interface IOBasicDevs extends EntityInterface {
  void addInport(String port);

  void addOutport(String port);

  void initialize();

  void showState();
}
