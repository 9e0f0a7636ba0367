package devsoa.main.restart;

/**
 * How many bytes of output a run has stored.
 *
 * @param eventLog the length of the event log
 * @param consoleFile the length of the file with the start of the console
 * @param stdout what the model printed to standard output
 * @param console what counts towards the limit on the console
 * @param trace what counts towards the limit on the trace
 */
public record OutputSizes(long eventLog, long consoleFile, long stdout, long console, long trace) {
  static final OutputSizes NONE = new OutputSizes(0, 0, 0, 0, 0);
}
