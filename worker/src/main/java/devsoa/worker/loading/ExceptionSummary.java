package devsoa.worker.loading;

import devsoa.engine.ModelContractException;
import devsoa.protocol.FailureException;
import java.awt.HeadlessException;

/** Describes an exception that model code threw, for the first line of a failure. */
public final class ExceptionSummary {
  private ExceptionSummary() {}

  public static String of(Throwable thrown) {
    if (thrown instanceof ModelContractException || thrown instanceof FailureException) {
      return String.valueOf(thrown.getMessage());
    }
    if (thrown instanceof HeadlessException) {
      return "it needs a display, and a server has none (HeadlessException). Windows and Swing's"
          + " components work unseen, but dialogs that ask a question and AWT's own controls do"
          + " not. Give the model its answers with --arg or --inject.";
    }
    return thrown.toString();
  }
}
