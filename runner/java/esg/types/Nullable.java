package esg.types;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks what may be null, among the members that Python uses. mypy then asks for a check. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Nullable {}
