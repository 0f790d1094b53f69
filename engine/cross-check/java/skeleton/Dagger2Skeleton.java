package crosscheck.skeleton;

import static crosscheck.javac.Annotations.BINDS;
import static crosscheck.javac.Annotations.COMPONENT;
import static crosscheck.javac.Annotations.PROVIDES;

import crosscheck.javac.Annotations;
import crosscheck.javac.Hierarchy;
import crosscheck.javac.Program;
import crosscheck.job.Names;
import crosscheck.job.Report.Assumption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** All of the new wiring, used or not, since Dagger 2 checks all of it. Only the processor reads this skeleton. */
public final class Dagger2Skeleton extends Skeleton {

  private final Hierarchy hierarchy;
  /** Components, their builders and dependencies, and the supertypes of those. Each of their methods counts. */
  private final Set<TypeElement> contracts = new HashSet<>();
  /** What the processor of the real build would validate, whether or not a component uses it. */
  private final Set<TypeElement> validated = new HashSet<>();
  private boolean needsJava8;

  /** @param unitsWithoutDagger their Inject may be for another framework, so it counts only where Dagger reaches it */
  public Dagger2Skeleton(Program after, LibraryGuesses guesses, Set<String> unitsWithoutDagger) {
    super(after, guesses);
    hierarchy = new Hierarchy(after);
    for (TypeElement type : after.declaredTypes()) {
      if (unitsWithoutDagger.contains(after.sourceOf(after.pathOf(type)).unit)) continue;
      if (isWiring(type) || type.getEnclosedElements().stream().anyMatch(Dagger2Skeleton::isWiring)) {
        need(type);
        validated.addAll(hierarchy.supertypes(type));
      }
      if (!hasAnnotation(type, "dagger\\.(Subc|C)omponent.*")) continue;
      contracts.addAll(hierarchy.supertypes(type));
      for (TypeElement dependency : Annotations.classes(type, COMPONENT, "dependencies")) {
        contracts.addAll(hierarchy.supertypes(dependency));
      }
    }
  }

  /** Whether the sources have a static method in an interface that the project does not have. */
  public boolean needsJava8() {
    return needsJava8;
  }

  private static boolean isWiring(Element element) {
    return hasAnnotation(element, "dagger\\..*|javax\\.inject\\.Inject");
  }

  private static boolean hasAnnotation(Element element, String pattern) {
    return element
      .getAnnotationMirrors()
      .stream()
      .anyMatch(each -> Annotations.nameOf(each).matches(pattern));
  }

  @Override
  String head(TypeElement type) {
    String head = annotations(type) + declaration(type) + typeParameters(type);
    if (type.getKind() == ElementKind.ANNOTATION_TYPE) return head;
    if (type.getKind() == ElementKind.CLASS) head += list(" extends ", resolved(List.of(type.getSuperclass())), "");
    return head + list(type.getKind().isInterface() ? " extends " : " implements ", resolved(type.getInterfaces()), "");
  }

  /** An unresolved supertype would make Dagger wait for it for ever. */
  private List<String> resolved(List<? extends TypeMirror> supertypes) {
    return types(
      supertypes
        .stream()
        .filter(type -> type.getKind() == TypeKind.DECLARED)
        .toList()
    );
  }

  /** Keeps javac from adding a constructor without parameters to a class that has none. */
  @Override
  String addedMembers(TypeElement type) {
    boolean isClass = type.getKind() == ElementKind.CLASS || type.getKind() == ElementKind.RECORD;
    return isClass ? " private " + type.getSimpleName() + "(java.lang.Void none) {}" : "";
  }

  @Override
  String member(Element member) {
    // Other frameworks inject private members. Dagger 1 could not, so no entry that it served has one.
    boolean isPrivateInjection = isInjected(member) && member.getModifiers().contains(Modifier.PRIVATE);
    if (isPrivateInjection && !validated.contains(member.getEnclosingElement())) return null;
    if (!(member instanceof ExecutableElement method)) {
      return member.getKind() == ElementKind.FIELD && isInjected(member) ? modified(member) + ";" : null;
    }
    if (!isRead(method)) return null;
    TypeElement owner = (TypeElement) method.getEnclosingElement();
    if (method.getKind() == ElementKind.CONSTRUCTOR) {
      return annotations(method) + modifiers(method) + signature(method, owner.getSimpleName().toString()) + " {}";
    }
    String signature = signature(method, type(method.getReturnType()) + " " + method.getSimpleName());
    if (restsOnMissingSupertype(method)) {
      needsJava8 |= owner.getKind().isInterface();
      // As a provider it has the same key, scope and dependency, and Dagger asks nothing of the types.
      return (
        annotations(method).replace("@" + BINDS, "@" + PROVIDES) + "public static " + signature + " { throw null; }"
      );
    }
    String end = method.getModifiers().contains(Modifier.ABSTRACT) ? ";" : " { throw null; }";
    if (method.getDefaultValue() != null) {
      end = " default " + annotationText.value(method, method.getDefaultValue()) + ";";
    }
    return annotations(method) + modifiers(method) + signature + end;
  }

  private boolean isRead(ExecutableElement method) {
    TypeElement owner = (TypeElement) method.getEnclosingElement();
    if (isWiring(method) || owner.getKind() == ElementKind.ANNOTATION_TYPE) return true;
    if (method.getKind() == ElementKind.CONSTRUCTOR) return method.getParameters().isEmpty();
    return contracts.contains(owner) || overridesWiring(method, owner);
  }

  private boolean overridesWiring(ExecutableElement method, TypeElement owner) {
    TypeElement above = program.classOf(owner.getSuperclass());
    for (; above != null && program.declares(above); above = program.classOf(above.getSuperclass())) {
      for (ExecutableElement other : ElementFilter.methodsIn(above.getEnclosedElements())) {
        boolean isNamesake = other.getSimpleName().equals(method.getSimpleName());
        if (isNamesake && isWiring(other) && program.elements.overrides(method, other, owner)) return true;
      }
    }
    return false;
  }

  private boolean restsOnMissingSupertype(ExecutableElement method) {
    if (!Annotations.has(method, BINDS) || method.getParameters().size() != 1) return false;
    TypeElement from = program.classOf(method.getParameters().get(0).asType());
    TypeElement to = program.classOf(method.getReturnType());
    if (from == null || to == null || hierarchy.isSubtype(from, to) || !hierarchy.maybeSubtype(from, to)) return false;
    guesses.report.assume(Assumption.SUBTYPE, from + " of " + to);
    return true;
  }

  private String signature(ExecutableElement method, String name) {
    String parameters = method
      .getParameters()
      .stream()
      .map(this::modified)
      .collect(Collectors.joining(", ", "(", ")"));
    return typeParameters(method) + name + parameters + list(" throws ", types(method.getThrownTypes()), "");
  }

  private String modified(Element variable) {
    return annotations(variable) + modifiers(variable) + type(variable.asType()) + " " + variable.getSimpleName();
  }

  private String typeParameters(Parameterizable generic) {
    return list("<", generic.getTypeParameters().stream().map(this::typeParameter).toList(), "> ");
  }

  private String typeParameter(TypeParameterElement parameter) {
    List<String> bounds = types(parameter.getBounds());
    return parameter + (bounds.isEmpty() ? "" : " extends " + String.join(" & ", bounds));
  }

  private String annotations(Element element) {
    return element
      .getAnnotationMirrors()
      .stream()
      .filter(this::meansSomethingToDagger)
      .map(annotation -> annotationText.of(element, annotation) + " ")
      .collect(Collectors.joining());
  }

  private boolean meansSomethingToDagger(AnnotationMirror annotation) {
    String name = Annotations.nameOf(annotation);
    return (
      name.matches("(dagger|javax\\.inject)\\..*|java\\.lang\\.annotation\\.Retention") ||
      Names.last(name).equals("Nullable") ||
      hasAnnotation(Annotations.typeOf(annotation), "javax\\.inject\\.Scope|dagger\\.MapKey") ||
      guesses.isQualifier(program, annotation)
    );
  }
}
