package genDevs.modeling;

import GenCol.entity;

/** Work that an atomic model starts: a real {@link activity} or an {@link abstractActivity}. */
public interface ActivityInterface {
  String getName();

  /** The expected duration, in model time. */
  double getProcessingTime();

  /** Gives the model a value on its port "outputFromActivity". */
  void returnTheResult(entity result);

  /** Stops the activity. */
  void kill();
}
