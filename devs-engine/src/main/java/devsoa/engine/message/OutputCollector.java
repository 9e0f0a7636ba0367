package devsoa.engine.message;

/** Collects the values of an output function. Ports need not be declared. */
public interface OutputCollector {
  void emit(String port, Object value);

  /**
   * Emits a value that expires {@code validity} units of model time later. In real time, a value
   * that expires before delivery is dropped and counted. In logical time no value expires.
   */
  default void emit(String port, Object value, double validity) {
    emit(port, value);
  }
}
