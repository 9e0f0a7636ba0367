package devsoa.api;

import devsoa.engine.PortPolicy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What few models declare, kept apart so that the others stay small. It travels with its model. */
final class Declarations {
  final List<TestInput> testInputs = new ArrayList<>();
  final Map<String, PortPolicy> policies = new HashMap<>();

  /** Activities and drivers wait here until the function that named them has returned. */
  final List<ThreadActivity> newActivities = new ArrayList<>();

  final List<Driver> newDrivers = new ArrayList<>();
}
