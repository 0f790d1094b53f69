package crosscheck.wiring;

import java.util.Locale;

/** The two things that an ObjectGraph does with an entry. */
enum Verb {
  INJECT,
  GET;

  /** The name of the method. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
