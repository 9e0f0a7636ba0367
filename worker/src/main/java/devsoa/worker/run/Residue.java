package devsoa.worker.run;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;

/** Tells whether a run has left anything in the JVM that the next run could notice. */
final class Residue {
  private final Set<Thread> threads = Thread.getAllStackTraces().keySet();
  private final Locale locale = Locale.getDefault();
  private final TimeZone zone = TimeZone.getDefault();
  private final Map<Object, Object> properties = Map.copyOf(System.getProperties());

  boolean isNone() {
    return threads.containsAll(Thread.getAllStackTraces().keySet())
        && locale.equals(Locale.getDefault())
        && zone.equals(TimeZone.getDefault())
        && properties.equals(System.getProperties());
  }
}
