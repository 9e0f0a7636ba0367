package devsoa.worker.loading;

import org.objectweb.asm.Handle;

/**
 * The naming of lambda factories. A lambda's class has no name that another server could load. So
 * when a model's class is loaded, each lambda expression moves to its own static factory method.
 * Factories are numbered in class file order, and each returns an instance of its lambda.
 */
public final class LambdaFactories {
  /** A factory's name is this prefix followed by its number. */
  public static final String NAME_PREFIX = "lambda$factory$";

  private LambdaFactories() {}

  /** Whether an invokedynamic instruction with this bootstrap method creates a lambda. */
  public static boolean isLambdaSite(Handle bootstrap) {
    return bootstrap.getOwner().equals("java/lang/invoke/LambdaMetafactory");
  }
}
