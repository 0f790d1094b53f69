package crosscheck.wiring;

import static crosscheck.javac.Annotations.COMPONENT;
import static crosscheck.javac.Annotations.SUBCOMPONENT;

import crosscheck.javac.Annotations;
import crosscheck.javac.Program;
import dagger.model.BindingGraph.DependencyEdge;
import dagger.model.ComponentPath;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** A component as Dagger 2 resolved it. A subcomponent with two parents is two of these. */
record Component(Edges edges, ComponentPath path) {
  String name() {
    return path.currentComponent().getQualifiedName().toString();
  }

  String simpleName() {
    return path.currentComponent().getSimpleName().toString();
  }

  /** The simple name of the class that Dagger generates for a root. */
  String generatedName() {
    String name = "";
    for (Element each = path.currentComponent(); each instanceof TypeElement; each = each.getEnclosingElement()) {
      name = each.getSimpleName() + (name.isEmpty() ? "" : "_" + name);
    }
    return "Dagger" + name;
  }

  boolean isSubcomponentOf(Component parent) {
    return edges == parent.edges && !path.atRoot() && path.parent().equals(parent.path);
  }

  /** Whether dagger.android made it for one class. */
  boolean isAndroidInjector() {
    return path
      .currentComponent()
      .getInterfaces()
      .stream()
      .anyMatch(type -> type.toString().startsWith("dagger.android.AndroidInjector<"));
  }

  List<TypeElement> modules() {
    return Annotations.classes(path.currentComponent(), path.atRoot() ? COMPONENT : SUBCOMPONENT, "modules");
  }

  List<TypeElement> dependencies() {
    return Annotations.classes(path.currentComponent(), COMPONENT, "dependencies");
  }

  /** Null unless it depends on a class that is made from its parent, and so can be under any component. */
  ExecutableElement ancestorsConstructor(Program after) {
    TypeElement type = dependencies().size() == 1 ? after.declared(dependencies().get(0).toString()) : null;
    if (type == null || type.getModifiers().contains(Modifier.ABSTRACT)) return null;
    List<ExecutableElement> constructors = ElementFilter.constructorsIn(type.getEnclosedElements());
    return constructors.size() == 1 && constructors.get(0).getParameters().size() == 1 ? constructors.get(0) : null;
  }

  /** What its methods inject or return. */
  Set<String> servedClasses() {
    return entryPoints().stream().map(Component::classOf).collect(Collectors.toSet());
  }

  /** The class that an entry point injects or returns, without type arguments. */
  static String classOf(DependencyEdge entryPoint) {
    String type = entryPoint.dependencyRequest().key().type().toString();
    return type.contains("<") ? type.substring(0, type.indexOf('<')) : type;
  }

  Collection<DependencyEdge> entryPoints() {
    return edges.entryPoints(path);
  }
}
