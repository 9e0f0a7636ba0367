package devsoa.engine;

/** The functions of an atomic model, labelled as modellers know them. */
public enum ModelFunction {
  INITIALIZE("initialize"),
  OUTPUT("out"),
  INTERNAL("deltint"),
  EXTERNAL("deltext"),
  CONFLUENT("deltcon"),
  /** Code that runs on its own thread and delivers through an {@link ExternalInput}. */
  ACTIVITY("its activity or driver");

  private final String label;

  ModelFunction(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }
}
