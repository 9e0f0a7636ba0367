package genDevs.modeling;

import GenCol.EntityInterface;

/** Any model, as a coupled model takes it. */
public interface IODevs extends IOBasicDevs {
  ContentInterface makeContent(PortInterface port, EntityInterface value);

  boolean messageOnPort(MessageInterface x, PortInterface port, ContentInterface item);
}
