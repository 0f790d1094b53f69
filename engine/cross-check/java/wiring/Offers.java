package crosscheck.wiring;

import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.util.TreePath;
import crosscheck.javac.Program;
import crosscheck.job.CannotJudge;
import crosscheck.wiring.Values.ClassValue;
import crosscheck.wiring.Values.Target;
import dagger.model.BindingGraph.DependencyEdge;
import dagger.model.RequestKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** What the components offer in place of inject, get and injectStatics. */
final class Offers {

  /**
   * What a written method gives for a class.
   *
   * @param call the call that ends its way, or null if it makes none
   * @param method the entry point that this call is to
   */
  record Answer(Binding binding, TreePath call, ExecutableElement method) {}

  private final Program after;
  private final ComponentMethods methods;
  private final Dagger2Bindings bindings;
  private final Map<List<Object>, Optional<ExecutableElement>> dispatchers = new HashMap<>();
  private final Map<Component, Map<String, List<DependencyEdge>>> entryPointsByClass = new HashMap<>();

  Offers(Program after, Providers providers) {
    this.after = after;
    this.methods = new ComponentMethods(after);
    this.bindings = new Dagger2Bindings(after, providers, methods);
  }

  /** Null for a component that dagger.android generated. */
  TypeElement declarationOf(Match match) {
    return after.declared(match.component.name());
  }

  /** The written method that picks a typed one by a class at run time, as injectByClass does. Null if there is none. */
  ExecutableElement dispatcherOf(Match match, Verb verb) {
    return dispatchers
      .computeIfAbsent(List.of(match.component.name(), verb), key -> findDispatcher(match, verb))
      .orElse(null);
  }

  /** A long dispatch goes on in further methods of the same shape. It starts with the one that no other calls. */
  private Optional<ExecutableElement> findDispatcher(Match match, Verb verb) {
    List<ExecutableElement> all = methods
      .written(match)
      .stream()
      .filter(method -> ComponentMethods.takesAnyClass(after, method, verb))
      .toList();
    Set<String> further = new HashSet<>();
    for (ExecutableElement method : all.size() > 1 ? all : List.<ExecutableElement>of()) {
      for (TreePath path : treesIn(method)) {
        if (!(path.getLeaf() instanceof MethodInvocationTree call)) continue;
        Element called = after.trees.getElement(new TreePath(path, call.getMethodSelect()));
        boolean isOther = called != null && !called.getSimpleName().equals(method.getSimpleName());
        if (isOther) further.add(called.getSimpleName().toString());
      }
    }
    return all
      .stream()
      .filter(method -> !further.contains(method.getSimpleName().toString()))
      .findFirst();
  }

  /** What the dispatcher gives for a class. Null if there is none, or it throws. */
  Answer dispatched(Match match, Verb verb, String className) {
    ExecutableElement dispatcher = dispatcherOf(match, verb);
    return dispatcher == null ? null : follow(match, dispatcher, verb, className);
  }

  /** What the method for just this class gives, itself or by asking another component. Null if there is none. */
  Binding typed(Match match, Verb verb, String className) {
    Binding own = verb == Verb.INJECT ? inject(match, className) : get(match, className);
    if (own != null) return own;
    for (ExecutableElement method : methods.written(match)) {
      Answer answer = className.equals(servedClass(method, verb)) ? follow(match, method, verb, className) : null;
      if (answer != null && answer.call != null) return answer.binding;
    }
    return null;
  }

  private Answer follow(Match match, ExecutableElement method, Verb verb, String className) {
    Walk walk = new Walk(bindings, built -> {});
    Target target = new Target(className);
    Object argument = verb == Verb.INJECT ? target : new ClassValue(className);
    Object result;
    try {
      result = walk.run(method, match, method.getParameters().isEmpty() ? List.of() : List.of(argument));
    } catch (Evaluator.Thrown thrown) {
      return null;
    }
    if (verb == Verb.INJECT) result = target.injector == null ? injectorOfNothing(className) : target.injector;
    if (result instanceof Binding binding) return new Answer(binding, walk.lastCall, walk.lastMethod);
    if (result == null || method.getParameters().isEmpty()) return null;
    throw new CannotJudge(after.placeOf(method), "what " + method.getSimpleName() + "() gives cannot be followed");
  }

  private static Binding injectorOfNothing(String className) {
    Binding injector = new Binding(Binding.Kind.MEMBERS);
    injector.type = className;
    return injector;
  }

  private Binding inject(Match match, String className) {
    List<DependencyEdge> edges = entryPoints(match, RequestKind.MEMBERS_INJECTION, className);
    if (!edges.isEmpty()) return bindings.of(match, edges.get(0));
    // Dagger 2 takes no generic class as the parameter of a method, so such a class is served by a MembersInjector.
    for (DependencyEdge edge : entryPoints(match, RequestKind.INSTANCE, "dagger.MembersInjector")) {
      Binding injector = bindings.of(match, edge);
      if (className.equals(injector.type)) return injector;
    }
    return null;
  }

  private Binding get(Match match, String className) {
    for (DependencyEdge edge : entryPoints(match, RequestKind.INSTANCE, className)) {
      if (edge.dependencyRequest().key().qualifier().isEmpty()) return bindings.of(match, edge);
    }
    return null;
  }

  private List<DependencyEdge> entryPoints(Match match, RequestKind kind, String className) {
    return entryPointsByClass
      .computeIfAbsent(match.component, it ->
        it.entryPoints().stream().collect(Collectors.groupingBy(Component::classOf))
      )
      .getOrDefault(className, List.of())
      .stream()
      .filter(edge -> edge.dependencyRequest().kind() == kind)
      .toList();
  }

  /** Whether the component has a method of this name for just this class. */
  boolean injectsByType(Match match, String name, TypeElement type) {
    return methods.has(match, name + "(" + type + ")");
  }

  /** The class that a typed method injects or returns. */
  String servedClass(ExecutableElement method, Verb verb) {
    if (verb == Verb.INJECT) return String.valueOf(ComponentMethods.onlyParameter(after, method));
    return String.valueOf(method.getParameters().isEmpty() ? after.classOf(method.getReturnType()) : null);
  }

  /** The static fields that are set by the objects which a method of the component makes and injects. */
  Binding statics(Match match) {
    Binding all = new Binding(Binding.Kind.MEMBERS);
    for (ExecutableElement method : methods.written(match)) {
      for (TreePath path : treesIn(method)) {
        boolean isPassed =
          path.getLeaf() instanceof NewClassTree && path.getParentPath().getLeaf() instanceof MethodInvocationTree;
        Binding holder = isPassed
          ? inject(match, String.valueOf(after.classOf(after.trees.getTypeMirror(path))))
          : null;
        if (holder != null) all.fields.putAll(holder.fields);
      }
    }
    return all;
  }

  private List<TreePath> treesIn(ExecutableElement method) {
    List<TreePath> found = new ArrayList<>();
    Program.scan(after.pathOf(method), found::add);
    return found;
  }
}
