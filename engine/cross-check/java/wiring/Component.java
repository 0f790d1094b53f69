package crosscheck.wiring;

import static crosscheck.javac.Annotations.COMPONENT;
import static crosscheck.javac.Annotations.SUBCOMPONENT;

import crosscheck.javac.Annotations;
import dagger.model.BindingGraph;
import dagger.model.BindingGraph.DependencyEdge;
import dagger.model.ComponentPath;
import java.util.Collection;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/** A component as Dagger 2 resolved it. A subcomponent with two parents is two of these. */
record Component(BindingGraph graph, ComponentPath path) {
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
    return graph == parent.graph && !path.atRoot() && path.parent().equals(parent.path);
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

  Collection<DependencyEdge> entryPoints() {
    return graph.entryPointEdges(path);
  }
}
