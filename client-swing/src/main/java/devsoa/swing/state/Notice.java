package devsoa.swing.state;

import devsoa.swing.state.ProblemEntry.Severity;

/** A message for a banner. An empty text means that there is no notice. */
public record Notice(String text, Severity severity) {
  public static final Notice NONE = note("");

  static Notice note(String text) {
    return new Notice(text, Severity.NOTE);
  }

  static Notice warning(String text) {
    return new Notice(text, Severity.WARNING);
  }

  public static Notice error(String text) {
    return new Notice(text, Severity.ERROR);
  }
}
