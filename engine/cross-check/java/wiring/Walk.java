package crosscheck.wiring;

import static crosscheck.wiring.Values.UNKNOWN;

import com.sun.source.util.TreePath;
import crosscheck.javac.Annotations;
import crosscheck.javac.Hierarchy;
import crosscheck.javac.Program;
import crosscheck.wiring.Binding.Kind;
import crosscheck.wiring.Values.ClassMap;
import crosscheck.wiring.Values.ClassValue;
import crosscheck.wiring.Values.Instance;
import crosscheck.wiring.Values.Target;
import dagger.model.BindingGraph.DependencyEdge;
import dagger.model.RequestKind;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** One way through written code to the bindings. It says what each call does, and an Evaluator follows the rest. */
final class Walk implements Evaluator.Calls {

  /** The latest call of a method that Dagger implements. */
  TreePath lastCall;
  ExecutableElement lastMethod;
  private final Program after;
  private final Dagger2Bindings bindings;
  private final Evaluator evaluator;
  private final Consumer<Binding> onBuild;

  /** @param onBuild is told of an object that the code builds with new, before its arguments are read */
  Walk(Dagger2Bindings bindings, Consumer<Binding> onBuild) {
    this.after = bindings.after();
    this.bindings = bindings;
    this.onBuild = onBuild;
    this.evaluator = new Evaluator(after, this);
  }

  Object run(ExecutableElement method, Object self, List<?> arguments) {
    return evaluator.run(method, self, arguments);
  }

  /** What a request in the code gets: a component, its ancestors or a map where it is one, and else the binding. */
  static Object valueOf(Binding binding) {
    return binding.value == null ? binding : binding.value;
  }

  @Override
  public Object call(
    TreePath call,
    Object receiver,
    ExecutableElement method,
    List<Object> arguments,
    boolean isVirtual
  ) {
    if (receiver instanceof Match match && !method.getModifiers().contains(Modifier.STATIC)) {
      ExecutableElement own = isVirtual ? bindings.methods().implementation(match, method) : method;
      if (!own.getModifiers().contains(Modifier.ABSTRACT)) return run(own, match, arguments);
      lastCall = call;
      lastMethod = own;
      return entryPoint(match, own, arguments);
    }
    if (!after.declares(method.getEnclosingElement())) return library(receiver, method, arguments);
    boolean isFollowed = receiver instanceof Instance || method.getModifiers().contains(Modifier.STATIC);
    return isFollowed ? run(method, receiver, arguments) : UNKNOWN;
  }

  private Object entryPoint(Match match, ExecutableElement method, List<Object> arguments) {
    DependencyEdge edge = bindings.methods().entryPoint(match, method);
    if (edge == null) return UNKNOWN;
    Binding binding = bindings.of(match, edge);
    if (edge.dependencyRequest().kind() != RequestKind.MEMBERS_INJECTION) return valueOf(binding);
    inject(binding, arguments.get(0));
    return arguments.get(0);
  }

  private static void inject(Binding injector, Object value) {
    if (value instanceof Target target) target.injector = injector;
    else if (value instanceof Binding built && built.kind == Kind.CONSTRUCTOR) built.fields.putAll(injector.fields);
  }

  private Object library(Object receiver, ExecutableElement method, List<Object> arguments) {
    String name = method.getSimpleName().toString();
    Object first = arguments.isEmpty() ? UNKNOWN : arguments.get(0);
    if (receiver instanceof Target target && name.equals("getClass")) return new ClassValue(target.className);
    if (receiver instanceof ClassValue type) {
      if (name.equals("cast")) return first;
      if (name.equals("isInstance")) return isInstance(first, type.name());
      if (name.equals("equals") && first instanceof ClassValue) return type.equals(first);
    }
    if (receiver instanceof ClassMap map && first instanceof ClassValue key) {
      Supplier<Binding> provider = map.providers().get(key.name());
      if (name.equals("containsKey")) return provider != null;
      if (name.equals("get")) return provider == null ? null : Binding.wrapping(Kind.PROVIDER, provider.get());
    }
    if (receiver instanceof Binding given) {
      boolean isWrapper = given.kind == Kind.PROVIDER || given.kind == Kind.LAZY;
      if (isWrapper && name.equals("get")) return valueOf(given.arguments.get(0));
      if (given.kind == Kind.MEMBERS && name.equals("injectMembers")) inject(given, first);
    }
    boolean isEmptySet =
      name.equals("emptySet") && method.getEnclosingElement().toString().equals("java.util.Collections");
    return isEmptySet ? new Binding(Kind.SET) : UNKNOWN;
  }

  /** Only the constructor that Dagger would call gives what Dagger would. */
  @Override
  public Object create(ExecutableElement constructor, Supplier<List<Object>> arguments) {
    if (!Annotations.has(constructor, Annotations.INJECT) && !constructor.getParameters().isEmpty()) return UNKNOWN;
    Binding built = new Binding(Kind.CONSTRUCTOR);
    built.type = constructor.getEnclosingElement().toString();
    onBuild.accept(built);
    for (Object argument : arguments.get()) {
      if (!(argument instanceof Binding given)) return UNKNOWN;
      built.arguments.add(given);
    }
    return built;
  }

  @Override
  public Object isInstance(Object value, String className) {
    if (value == null) return false;
    String own =
      value instanceof Match match ? match.component.name() : value instanceof Target it ? it.className : null;
    TypeElement type = own == null ? null : after.type(own);
    TypeElement wanted = after.type(className);
    if (type == null || wanted == null) return UNKNOWN;
    Hierarchy hierarchy = new Hierarchy(after);
    return hierarchy.isSubtype(type, wanted) ? true : hierarchy.maybeSubtype(type, wanted) ? UNKNOWN : false;
  }
}
