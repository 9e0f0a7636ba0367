package devsoa.worker.loading;

import org.objectweb.asm.Handle;

/**
 * A lambda's class has no name that another server could load. So as a model's class is loaded,
 * each lambda expression in it is moved to a static method of its own, the lambda's maker. Makers
 * are numbered in the order of the class file, and calling one gives an instance of that lambda.
 */
public final class LambdaFactories {
  /** A maker's name is this and its number. */
  public static final String MAKER = "lambda$maker$";

  private LambdaFactories() {}

  /** Whether an invokedynamic instruction with this bootstrap method makes a lambda. */
  public static boolean isSite(Handle bootstrap) {
    return bootstrap.getOwner().equals("java/lang/invoke/LambdaMetafactory");
  }
}
