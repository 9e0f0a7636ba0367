package devsoa.worker.loading;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Set;

/** Formats a stack trace with only the frames of the model's own code. */
public final class StackTraceFormatter {
  private static final int MAX_FRAMES = 8;
  private static final int MAX_CAUSES = 4;
  private static final int MAX_MESSAGE = 500;

  private StackTraceFormatter() {}

  /** The file and line of the innermost model code on the calling thread's stack. */
  public static String currentModelLine() {
    for (StackTraceElement frame : Thread.currentThread().getStackTrace()) {
      if (ModelClassLoader.isModelFrame(frame)) {
        return hasLine(frame)
            ? frame.getFileName() + ":" + frame.getLineNumber()
            : frame.getClassName();
      }
    }
    return "the model";
  }

  static String describe(Throwable thrown) {
    StringBuilder text = new StringBuilder();
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Throwable at = thrown; at != null && seen.add(at); at = at.getCause()) {
      if (seen.size() > MAX_CAUSES + 1) {
        return text.append("\n  and further causes").toString();
      }
      if (seen.size() > 1) {
        text.append("\n  caused by ").append(shorten(at.toString()));
      }
      appendFrames(at, text);
    }
    return text.toString();
  }

  /** Lists each line once, so that an endless recursion shows one round of its cycle. */
  private static void appendFrames(Throwable thrown, StringBuilder text) {
    Set<String> lines = new LinkedHashSet<>();
    int leftOut = 0;
    for (StackTraceElement frame : thrown.getStackTrace()) {
      if (ModelClassLoader.isModelFrame(frame)
          && (lines.size() == MAX_FRAMES || !lines.add(line(frame)))) {
        leftOut++;
      }
    }
    lines.forEach(text::append);
    if (leftOut > 0) {
      text.append("\n    and ").append(leftOut).append(leftOut == 1 ? " more call" : " more calls");
    }
  }

  private static String line(StackTraceElement frame) {
    String type = frame.getClassName().substring(frame.getClassName().lastIndexOf('.') + 1);
    String method =
        switch (frame.getMethodName()) {
          case "<init>" -> "the constructor of " + type;
          case "<clinit>" -> "the static initializer of " + type;
          default -> type + "." + frame.getMethodName();
        };
    return hasLine(frame)
        ? "\n    at " + frame.getFileName() + ":" + frame.getLineNumber() + " in " + method
        : "\n    in " + method;
  }

  private static boolean hasLine(StackTraceElement frame) {
    return frame.getFileName() != null && frame.getLineNumber() >= 0;
  }

  private static String shorten(String message) {
    return message.length() <= MAX_MESSAGE ? message : message.substring(0, MAX_MESSAGE) + "...";
  }
}
