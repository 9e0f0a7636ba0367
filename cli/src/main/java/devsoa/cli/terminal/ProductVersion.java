package devsoa.cli.terminal;

import static java.util.Objects.requireNonNullElse;

/** The version of this build. */
public final class ProductVersion {

  private ProductVersion() {}

  public static String current() {
    return requireNonNullElse(
        ProductVersion.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }
}
