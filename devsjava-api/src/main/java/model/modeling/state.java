package model.modeling;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a field for tracking in DEVS-Suite's viewer. It has no effect on a run. */
@Documented
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface state {
  boolean DEFAULT_CHECKED = true;
  boolean DEFAULT_UNCHECKED = false;

  boolean log() default false;

  boolean db() default false;

  boolean time_view_stack() default false;

  boolean time_view_no_stack() default false;

  boolean time_view_separate() default false;
}
