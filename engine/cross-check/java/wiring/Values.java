package crosscheck.wiring;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import javax.lang.model.element.Element;

/**
 * What stands for an object while an Evaluator reads code. So do null, a Boolean, a Match for a component, and a Binding
 * for what a component gives.
 */
final class Values {

  /** Any value that plays no part in the wiring. */
  static final Object UNKNOWN = new Object();

  record ClassValue(String name) {}

  /** A multibound map with classes as keys, and providers as values. */
  record ClassMap(Map<String, Supplier<Binding>> providers) {}

  /** The object that is passed to be injected. */
  static final class Target {

    final String className;
    /** Null until something injects it. */
    Binding injector;

    Target(String className) {
      this.className = className;
    }
  }

  /** An object of a helper class, such as the one that holds a component's ancestors. */
  static final class Instance {

    final Map<Element, Object> fields = new HashMap<>();
  }

  private Values() {}
}
