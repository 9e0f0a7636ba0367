package devsoa.experiments.trials;

/** Assigns an experiment's trials to slots. */
public interface TrialDispatcher {
  /** Starts assigning trials, and continues until the source completes. Does not block. */
  void dispatch(TrialSource source);
}
