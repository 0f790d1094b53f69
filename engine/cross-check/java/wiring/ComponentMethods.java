package crosscheck.wiring;

import static crosscheck.wiring.Dagger2Bindings.requester;

import crosscheck.javac.Hierarchy;
import crosscheck.javac.Program;
import dagger.model.BindingGraph.DependencyEdge;
import dagger.model.RequestKind;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** The methods of components: those that are written, and the entry points that Dagger implements. */
final class ComponentMethods {

  private final Program after;
  private final Hierarchy hierarchy;
  /** These two are by the component, and then by the signature. */
  private final Map<String, Map<String, ExecutableElement>> implementations = new HashMap<>();
  private final Map<Component, Map<String, DependencyEdge>> entryPoints = new HashMap<>();

  ComponentMethods(Program after) {
    this.after = after;
    this.hierarchy = new Hierarchy(after);
  }

  /** The method that a call runs on this component. */
  ExecutableElement implementation(Match match, ExecutableElement called) {
    return methodsOf(match).getOrDefault(signature(called), called);
  }

  boolean has(Match match, String signature) {
    return methodsOf(match).containsKey(signature);
  }

  /** Those with a body in the project, the component's own first. */
  List<ExecutableElement> written(Match match) {
    return methodsOf(match)
      .values()
      .stream()
      .filter(method -> !method.getModifiers().contains(Modifier.ABSTRACT))
      .toList();
  }

  /** Null for an abstract method that asks for no binding, such as one that makes a subcomponent. */
  DependencyEdge entryPoint(Match match, ExecutableElement method) {
    return entryPoints.computeIfAbsent(match.component, ComponentMethods::findEntryPoints).get(signature(method));
  }

  private static Map<String, DependencyEdge> findEntryPoints(Component component) {
    Map<String, DependencyEdge> found = new HashMap<>();
    for (DependencyEdge edge : component.entryPoints()) {
      boolean injects = edge.dependencyRequest().kind() == RequestKind.MEMBERS_INJECTION;
      String parameter = injects ? Component.classOf(edge) : "";
      found.put(requester(edge).getSimpleName() + "(" + parameter + ")", edge);
    }
    return found;
  }

  private Map<String, ExecutableElement> methodsOf(Match match) {
    return implementations.computeIfAbsent(match.component.name(), this::findMethods);
  }

  private Map<String, ExecutableElement> findMethods(String component) {
    Map<String, ExecutableElement> found = new LinkedHashMap<>();
    for (TypeElement owner : hierarchy.supertypes(after.declared(component))) {
      if (!after.declares(owner)) continue;
      for (ExecutableElement method : ElementFilter.methodsIn(owner.getEnclosedElements())) {
        if (method.getModifiers().contains(Modifier.STATIC)) continue;
        // Classes come before interfaces, but an interface may come after one that it extends.
        found.merge(signature(method), method, (first, next) -> {
          TypeElement earlier = (TypeElement) first.getEnclosingElement();
          return hierarchy.isSubtype(owner, earlier) ? next : first;
        });
      }
    }
    return found;
  }

  private String signature(ExecutableElement method) {
    return method
      .getParameters()
      .stream()
      .map(parameter -> after.types.erasure(parameter.asType()).toString())
      .collect(Collectors.joining(",", method.getSimpleName() + "(", ")"));
  }

  /** A dispatcher is known by its parameter, since users rename methods. */
  static boolean takesAnyClass(Program program, ExecutableElement method, Verb verb) {
    String parameter = verb == Verb.INJECT ? "java.lang.Object" : "java.lang.Class";
    return (
      parameter.equals(String.valueOf(onlyParameter(program, method))) &&
      !method.getSimpleName().contentEquals("equals")
    );
  }

  /** Null unless the method has one parameter, and that is of a class. */
  static TypeElement onlyParameter(Program program, ExecutableElement method) {
    return method.getParameters().size() == 1 ? program.classOf(method.getParameters().get(0).asType()) : null;
  }
}
