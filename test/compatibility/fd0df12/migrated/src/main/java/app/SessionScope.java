package app;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import javax.inject.Scope;

/** One instance in each SessionComponent. */
@Scope
@Retention(RetentionPolicy.RUNTIME)
public @interface SessionScope {}
