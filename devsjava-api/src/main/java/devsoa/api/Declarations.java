package devsoa.api;

import devsoa.engine.PortPolicy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A model's test inputs, port policies, activities and drivers that have not started, and simulated
 * activities. Few models have any, so they are allocated on demand. They are serialized with the
 * model.
 */
final class Declarations {
  final List<TestInput> testInputs = new ArrayList<>();
  final Map<String, PortPolicy> policies = new HashMap<>();

  /** Activities and drivers wait here until the DEVS function that added them has returned. */
  final List<ThreadActivity> newActivities = new ArrayList<>();

  final List<Driver> newDrivers = new ArrayList<>();

  /** Null until the model starts an activity in logical time. */
  @AddedField @Nullable SimulatedActivities simulatedActivities;

  boolean hasActivitiesOrDrivers() {
    return simulatedActivities != null || !newActivities.isEmpty() || !newDrivers.isEmpty();
  }
}
