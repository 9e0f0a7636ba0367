package devsoa.system.harness;

/**
 * The locks that divide the {@code *IT} classes into three groups of about equal duration. The
 * groups run side by side in one JVM, and the classes of a group in turn, so that one group uses
 * the cores while another waits for a timeout. Every class names its group in
 * {@code @ResourceLock}.
 */
public final class TestGroup {
  /** Classes that use the {@link SharedFarm}. */
  public static final String SHARED_FARM = "shared farm";

  /** Classes that harm their own servers or links, and then wait for timeouts. */
  public static final String FAULTS = "faults";

  /** The other classes that start servers. */
  public static final String OWN_SERVERS = "own servers";

  private TestGroup() {}
}
