package plateau;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks what is public only for Plateau's own packages. It may change or go in any release. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
public @interface Internal {}
