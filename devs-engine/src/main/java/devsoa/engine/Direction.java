package devsoa.engine;

/** Which way a port faces. An input and an output port may have the same name. */
public enum Direction {
  INPUT,
  OUTPUT
}
