package devsoa.engine.message;

/** Where an output function puts its values. Ports need not be declared. */
public interface OutputCollector {
  void emit(String port, Object value);

  /**
   * Emits a value that is worthless {@code validity} units of model time later. In real time it is
   * dropped, and counted, if it cannot be delivered by then. In logical time it always can.
   */
  default void emit(String port, Object value, double validity) {
    emit(port, value);
  }
}
