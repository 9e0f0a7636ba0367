package genDevs.modeling;

import GenCol.EntityInterface;

/** A port, known by its name. */
public interface PortInterface extends EntityInterface {}
