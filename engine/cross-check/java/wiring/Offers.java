package crosscheck.wiring;

import static crosscheck.wiring.Dagger2Bindings.edgesFrom;
import static crosscheck.wiring.Dagger2Bindings.requester;
import static crosscheck.wiring.Dagger2Bindings.target;

import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.util.TreePath;
import crosscheck.javac.Annotations;
import crosscheck.javac.Program;
import dagger.model.BindingGraph.DependencyEdge;
import dagger.model.BindingKind;
import dagger.model.RequestKind;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** What the components offer in place of inject, get and injectStatics. */
final class Offers {

  private final Program after;
  private final Dagger2Bindings bindings;
  private final Map<String, Map<Verb, Dispatcher>> dispatchers = new HashMap<>();
  private final Map<TypeElement, List<ExecutableElement>> writtenMethods = new HashMap<>();

  Offers(Program after, Providers providers) {
    this.after = after;
    this.bindings = new Dagger2Bindings(after, providers);
  }

  /** Null for a component that dagger.android generated. */
  TypeElement declarationOf(Match match) {
    return after.declared(match.component.name());
  }

  /** Null if the component has none. */
  Dispatcher dispatcherOf(Match match, Verb verb) {
    return dispatchers
      .computeIfAbsent(match.component.name(), name -> new EnumMap<>(Verb.class))
      .computeIfAbsent(verb, key -> Dispatcher.of(after, declarationOf(match), verb));
  }

  /** What the component gives for an entry, itself or by asking its parent. Null if it has no way. */
  Binding serve(Match match, Verb verb, String className) {
    Binding own = verb == Verb.INJECT ? inject(match, className) : get(match, className);
    return own == null && match.parent != null && asksParent(match, verb, className)
      ? serve(match.parent, verb, className)
      : own;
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
    Dispatcher dispatcher = dispatcherOf(match, Verb.GET);
    Dispatcher.Branch branch = dispatcher == null ? null : dispatcher.branches.get(className);
    List<DependencyEdge> edges = entryPoints(match, RequestKind.INSTANCE, className);
    for (DependencyEdge edge : edges) {
      if (branch != null && branch.target() != null && isSameMethod(edge, branch.target())) {
        return bindings.of(match, edge);
      }
    }
    for (DependencyEdge edge : edges) {
      if (edge.dependencyRequest().key().qualifier().isEmpty()) return bindings.of(match, edge);
    }
    return fromMap(match, className);
  }

  /** A class that the dispatcher looks up in a map of providers, as it does for view models. */
  Binding fromMap(Match match, String className) {
    Dispatcher dispatcher = dispatcherOf(match, Verb.GET);
    for (DependencyEdge edge : match.component.entryPoints()) {
      boolean isAsked =
        dispatcher != null && dispatcher.otherCalls.stream().anyMatch(method -> isSameMethod(edge, method));
      if (!isAsked || target(match, edge).kind() != BindingKind.MULTIBOUND_MAP) continue;
      for (DependencyEdge item : edgesFrom(match, target(match, edge))) {
        Element method = target(match, item).bindingElement().orElseThrow();
        List<TypeElement> keys = Annotations.classes(method, "dagger.multibindings.ClassKey", "value");
        if (keys.toString().equals("[" + className + "]")) return bindings.of(match, target(match, item));
      }
    }
    return null;
  }

  private static List<DependencyEdge> entryPoints(Match match, RequestKind kind, String className) {
    return match.component
      .entryPoints()
      .stream()
      .filter(edge -> edge.dependencyRequest().kind() == kind)
      .filter(edge -> edge.dependencyRequest().key().type().toString().replaceAll("<.*", "").equals(className))
      .toList();
  }

  private static boolean isSameMethod(DependencyEdge entryPoint, ExecutableElement method) {
    return requester(entryPoint).getSimpleName().contentEquals(method.getSimpleName());
  }

  private boolean asksParent(Match match, Verb verb, String className) {
    Dispatcher dispatcher = dispatcherOf(match, verb);
    if (dispatcher != null && dispatcher.asksParent && !dispatcher.branches.containsKey(className)) return true;
    for (ExecutableElement method : writtenMethods(match)) {
      if (!className.equals(servedClass(method, verb))) continue;
      // As in: default void inject(Home target) { dependencies().inject(target); }
      for (TreePath path : treesIn(method)) {
        if (
          !(path.getLeaf() instanceof MethodInvocationTree call) || !call.getMethodSelect().toString().contains(".")
        ) {
          continue;
        }
        Element called = after.trees.getElement(new TreePath(path, call.getMethodSelect()));
        if (called instanceof ExecutableElement other && className.equals(servedClass(other, verb))) return true;
      }
    }
    return false;
  }

  /** The class that a typed method injects or returns. */
  String servedClass(ExecutableElement method, Verb verb) {
    if (verb == Verb.INJECT) return String.valueOf(Dispatcher.onlyParameter(after, method));
    return String.valueOf(method.getParameters().isEmpty() ? after.classOf(method.getReturnType()) : null);
  }

  /** The static fields that are set by the objects which a method of the component makes and injects. */
  Binding statics(Match match) {
    Binding all = new Binding(Binding.Kind.MEMBERS);
    for (ExecutableElement method : writtenMethods(match)) {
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

  private List<ExecutableElement> writtenMethods(Match match) {
    TypeElement component = declarationOf(match);
    return component == null ? List.of() : writtenMethods.computeIfAbsent(component, this::findWrittenMethods);
  }

  private List<ExecutableElement> findWrittenMethods(TypeElement component) {
    return ElementFilter.methodsIn(after.elements.getAllMembers(component))
      .stream()
      .filter(
        method -> after.declares(method.getEnclosingElement()) && !method.getModifiers().contains(Modifier.ABSTRACT)
      )
      .toList();
  }

  private List<TreePath> treesIn(ExecutableElement method) {
    List<TreePath> found = new ArrayList<>();
    Program.scan(after.pathOf(method), found::add);
    return found;
  }
}
