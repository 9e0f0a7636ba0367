package devsoa.api;

import devsoa.engine.PortPolicy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A model's test inputs, port policies, and activities and drivers that have not started. Few
 * models have any, so they are allocated on demand. They are serialized with the model.
 */
final class Declarations {
  final List<TestInput> testInputs = new ArrayList<>();
  final Map<String, PortPolicy> policies = new HashMap<>();

  /** Activities and drivers wait here until the DEVS function that added them has returned. */
  final List<ThreadActivity> newActivities = new ArrayList<>();

  final List<Driver> newDrivers = new ArrayList<>();
}
