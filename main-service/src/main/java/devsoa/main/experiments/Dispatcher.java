package devsoa.main.experiments;

/** Gets an experiment's runs made. */
public interface Dispatcher {
  /** Starts handing out runs, and goes on until the work is over. Does not block. */
  void dispatch(Work work);
}
