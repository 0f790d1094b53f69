package crosscheck.wiring;

import crosscheck.job.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;

/** Where an object comes from, in terms that fit both Daggers. Bindings refer to each other, and may form cycles. */
final class Binding {

  enum Kind {
    PROVIDES,
    CONSTRUCTOR,
    /** The fields of an object that is there already. */
    MEMBERS,
    SET,
    /** A Lazy of its one argument. */
    LAZY,
    /** A Provider of its one argument. */
    PROVIDER,
    /** A value that is passed in as a Dagger 2 component is built. */
    INSTANCE,
    /** Code that looks for the binding among the ancestors, and throws. */
    FAILURE,
    /** Anything else that only Dagger 2 has. */
    OTHER,
  }

  final Kind kind;
  /** The class that is built or injected. For Dagger 2's own kinds, the type. */
  String type = "";
  /** For PROVIDES, the method in the tree that this binding is from. */
  ExecutableElement method;
  /** The graph that holds the one instance, or null if each request gets its own. */
  String sharedIn;
  /** The graph whose instance of the module is asked, or null if no instance is. */
  String moduleIn;
  /** For a component, what it depends on, or a map: what stands for that among the Values. */
  Object value;
  final List<Binding> arguments = new ArrayList<>();
  /** By the qualified name of the field, inherited ones included. */
  final Map<String, Binding> fields = new LinkedHashMap<>();
  /** For SET, the providers of its elements. */
  final List<Binding> contributions = new ArrayList<>();

  Binding(Kind kind) {
    this.kind = kind;
  }

  static Binding wrapping(Kind kind, Binding inner) {
    Binding wrapper = new Binding(kind);
    wrapper.arguments.add(inner);
    return wrapper;
  }

  /** The same object, kept by one more scope. That changes only what was made anew each time. */
  Binding keptIn(String lifetime) {
    if (sharedIn != null) return this;
    Binding kept = new Binding(kind);
    kept.type = type;
    kept.method = method;
    kept.sharedIn = lifetime;
    kept.moduleIn = moduleIn;
    kept.arguments.addAll(arguments);
    kept.fields.putAll(fields);
    kept.contributions.addAll(contributions);
    return kept;
  }

  /** Such as "AppModule.provideClock()". */
  String origin() {
    return Names.shorten(
      switch (kind) {
        case PROVIDES -> method.getEnclosingElement() + "." + method.getSimpleName() + "()";
        case CONSTRUCTOR -> "new " + type + "()";
        case MEMBERS -> "the injector of " + type;
        case SET -> "a set of contributions";
        case LAZY -> "a Lazy of " + arguments.get(0).origin();
        case PROVIDER -> "a Provider of " + arguments.get(0).origin();
        case INSTANCE -> "the " + type + " that the component is built with";
        case FAILURE -> "an exception, as no ancestor offers " + type;
        case OTHER -> "Dagger 2's own " + type;
      }
    );
  }

  String sharing() {
    return sharedIn == null ? "a new object each time" : "one object for each " + sharedIn;
  }
}
