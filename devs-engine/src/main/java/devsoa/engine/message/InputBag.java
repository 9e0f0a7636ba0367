package devsoa.engine.message;

/**
 * A cursor over a bag of inputs, ordered by the sender's rank and then by order of emission. It is
 * valid only during the transition that receives it.
 */
public interface InputBag {
  int size();

  /** Moves to the first or next input; false when there is none. */
  boolean next();

  String port();

  Object value();
}
