package devsoa.engine;

/** Whether a port is an input or an output. An input and an output port may have the same name. */
public enum Direction {
  INPUT,
  OUTPUT
}
