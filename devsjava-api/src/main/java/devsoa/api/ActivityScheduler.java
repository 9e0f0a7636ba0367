package devsoa.api;

import GenCol.entity;
import devsoa.engine.ModelContractException;
import devsoa.engine.RunEnvironment;
import devsoa.engine.message.InputBag;
import devsoa.engine.message.OutputCollector;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Starts the activities and drivers of one atomic model. In real time they run on threads. In
 * logical time an activity is simulated with a random duration, and drivers do not run. In a replay
 * neither runs.
 */
public final class ActivityScheduler {
  private final Adapter adapter;
  private final RunEnvironment settings;
  private final List<ThreadActivity> running = new ArrayList<>();
  private final List<IoDriverThreads> drivers = new ArrayList<>();

  ActivityScheduler(Adapter adapter) {
    this.adapter = adapter;
    settings = adapter.context.settings();
  }

  /** Starts new activities and drivers, and shortens the advance if a simulated activity is due. */
  public double timeAdvance(double advance) {
    Declarations declared = adapter.model().declarations();
    declared.newDrivers.forEach(this::start);
    declared.newDrivers.clear();
    declared.newActivities.forEach(activity -> start(activity, advance));
    declared.newActivities.clear();
    SimulatedActivities simulated = declared.simulatedActivities;
    return simulated == null ? advance : simulated.timeAdvance(adapter.now(), advance);
  }

  public boolean isResultDue() {
    SimulatedActivities simulated = adapter.model().declarations().simulatedActivities;
    return simulated != null && simulated.isResultDue();
  }

  /** The inputs, followed by the result of the activity that is due. */
  public InputBag withResult(InputBag inputs) {
    ListInputBag all = ListInputBag.copyOf(inputs);
    ThreadActivity activity = simulated().removeFirst();
    entity result = activity.wasCancelled() ? null : activity.computeResult();
    if (result != null) {
      all.add(ThreadActivity.RESULT_PORT, result);
    }
    return all;
  }

  /** Wraps the collector so that each output also goes to the drivers. */
  public OutputCollector copyToDrivers(OutputCollector outputs) {
    return new OutputCollector() {
      @Override
      public void emit(String port, Object value) {
        outputs.emit(port, value);
        drivers.forEach(driver -> driver.send(port, (entity) value));
      }

      @Override
      public void emit(String port, Object value, double validity) {
        outputs.emit(port, value, validity);
        drivers.forEach(driver -> driver.send(port, (entity) value));
      }
    };
  }

  void finish() {
    running.stream().filter(Thread::isAlive).forEach(ThreadActivity::forceStop);
    running.clear();
    drivers.forEach(IoDriverThreads::finish);
    drivers.clear();
    // A removed model that is added again starts with no activity under way.
    adapter.model().declarations().simulatedActivities = null;
  }

  private void start(Driver driver) {
    if (settings.mode() == RunEnvironment.Mode.REAL_TIME) {
      var threads = new IoDriverThreads(driver, adapter.context.openExternalInput(adapter.self));
      drivers.add(threads);
      threads.start();
    }
  }

  private void start(ThreadActivity activity, double advance) {
    if (settings.mode() == RunEnvironment.Mode.LOGICAL) {
      simulated().start(activity, adapter.now(), advance);
    } else if (settings.mode() == RunEnvironment.Mode.REAL_TIME && !activity.wasCancelled()) {
      if (activity.getState() != Thread.State.NEW) {
        throw new ModelContractException(
            "its activity " + activity.getName() + " was started before; make a new one each time");
      }
      running.removeIf(thread -> !thread.isAlive());
      running.add(activity);
      activity.startThread(adapter.context.openExternalInput(adapter.self), settings.timeScale());
    }
  }

  private SimulatedActivities simulated() {
    Declarations declared = adapter.model().declarations();
    if (declared.simulatedActivities == null) {
      // A separate stream, or the durations would be correlated with the model's own draws.
      Random durations = new Random(adapter.newRandom().nextLong());
      declared.simulatedActivities = new SimulatedActivities(durations);
    }
    return declared.simulatedActivities;
  }
}
