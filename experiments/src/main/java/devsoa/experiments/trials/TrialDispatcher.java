package devsoa.experiments.trials;

/** Gets an experiment's runs made. */
public interface TrialDispatcher {
  /** Starts handing out runs, and goes on until the work is over. Does not block. */
  void dispatch(TrialSource work);
}
