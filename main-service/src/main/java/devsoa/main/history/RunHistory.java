package devsoa.main.history;

import java.util.List;

/**
 * How far a run has come. With the model and the run's options, this is the run's recipe: all that
 * is needed to repeat the run up to that point, and to check the repetition.
 *
 * @param inputs in the order of injection
 * @param shown may lie in a step after {@code position}, if the run was stopped during a step
 */
public record RunHistory(List<LiveInput> inputs, Position position, OutputMark shown) {
  public static final RunHistory EMPTY = new RunHistory(List.of(), Position.START, OutputMark.NONE);
}
