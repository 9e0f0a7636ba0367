package devsoa.api;

import GenCol.entity;
import devsoa.engine.KernelSettings;
import devsoa.engine.ModelContractException;
import devsoa.engine.message.InputBag;
import devsoa.engine.message.OutputCollector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The activities and drivers of one atomic model. In real time they run. In logical time an
 * activity takes a random time, and drivers stay idle. In a replay all stay idle.
 */
final class ActivityScheduler {
  private final Adapter model;
  private final KernelSettings settings;
  private final List<ThreadActivity> running = new ArrayList<>();
  private final List<DriverThreads> drivers = new ArrayList<>();

  /** Soonest first. */
  private final List<SimulatedActivity> simulated = new ArrayList<>();

  private @Nullable Random durations;

  /** The activity whose end is the model's next internal event. */
  private @Nullable SimulatedActivity awaited;

  private record SimulatedActivity(ThreadActivity activity, double start, double duration) {
    double end() {
      return start + duration;
    }
  }

  ActivityScheduler(Adapter model) {
    this.model = model;
    settings = model.context.settings();
  }

  /** Starts what the last function asked for, and cuts sigma short for a simulated result. */
  double timeAdvance() {
    double advance = model.callTimeAdvance();
    Declarations declared = model.model().declarations();
    declared.newDrivers.forEach(this::start);
    declared.newDrivers.clear();
    declared.newActivities.forEach(activity -> start(activity, advance));
    declared.newActivities.clear();
    simulated.removeIf(pending -> pending.activity().wasCancelled());
    awaited = null;
    if (simulated.isEmpty()) {
      return advance;
    }
    SimulatedActivity first = simulated.get(0);
    double remaining = Math.max(first.duration() - (model.now() - first.start()), 0);
    // Continue(e) leaves a sigma that may differ from this in the last bits.
    if (!(remaining <= advance + 4 * Math.ulp(first.end()))) {
      return advance;
    }
    awaited = first;
    model.setSigma(remaining);
    return remaining;
  }

  boolean isResultDue() {
    return awaited != null;
  }

  /** The inputs, and after them the result that is due. */
  InputBag withResult(InputBag inputs) {
    InputList all = new InputList();
    while (inputs.next()) {
      all.add(inputs.port(), inputs.value());
    }
    ThreadActivity activity = simulated.remove(0).activity();
    entity result = activity.wasCancelled() ? null : activity.computeResult();
    if (result != null) {
      all.add(ThreadActivity.RESULT_PORT, result);
    }
    return all;
  }

  /** Outputs that the drivers see too. */
  OutputCollector tap(OutputCollector outputs) {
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
    running.stream().filter(Thread::isAlive).forEach(ThreadActivity::abandon);
    running.clear();
    drivers.forEach(DriverThreads::finish);
    drivers.clear();
  }

  private void start(Driver driver) {
    if (settings.mode() == KernelSettings.Mode.REAL_TIME) {
      DriverThreads threads =
          new DriverThreads(driver, model.context.openExternalInput(model.self));
      drivers.add(threads);
      threads.start();
    }
  }

  private void start(ThreadActivity activity, double advance) {
    if (settings.mode() == KernelSettings.Mode.LOGICAL) {
      simulate(activity, advance);
    } else if (settings.mode() == KernelSettings.Mode.REAL_TIME && !activity.wasCancelled()) {
      if (activity.getState() != Thread.State.NEW) {
        throw new ModelContractException(
            "its activity " + activity.getName() + " was started before; make a new one each time");
      }
      running.removeIf(thread -> !thread.isAlive());
      running.add(activity);
      activity.launch(model.context.openExternalInput(model.self), settings.timeScale());
    }
  }

  private void simulate(ThreadActivity activity, double advance) {
    if (durations == null) {
      // Not the stream that the model itself gets, or durations would follow its own draws.
      durations = new Random(model.newRandom().nextLong());
    }
    double duration = 2 * activity.getProcessingTime() * durations.nextDouble();
    simulated.removeIf(pending -> pending.activity() == activity);
    if (duration < advance) {
      simulated.add(new SimulatedActivity(activity, model.now(), duration));
      simulated.sort(Comparator.comparingDouble(SimulatedActivity::end));
    }
  }
}
