package crosscheck.skeleton;

import static crosscheck.javac.Annotations.INJECT;
import static crosscheck.javac.Annotations.MODULE;
import static crosscheck.javac.Annotations.PROVIDES;
import static crosscheck.javac.Annotations.SINGLETON;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.util.TreePath;
import crosscheck.javac.Annotations;
import crosscheck.javac.Program;
import crosscheck.job.CannotJudge;
import crosscheck.job.Graph;
import crosscheck.job.Report.Assumption;
import crosscheck.job.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;

/**
 * The old wiring, from the modules of the graphs on. Dagger 1 links at run time, so this skeleton has to compile to
 * classes. It therefore leaves out interfaces and bounds, which Dagger 1 does not read.
 */
public final class Dagger1Skeleton extends Skeleton {

  private static final String MARKERS = "crosscheck_qualifiers";
  private static final String PROVIDER = "provide";

  /** The number of the marker for each qualifier, as it is printed with its values. */
  private final Map<String, Integer> markers = new LinkedHashMap<>();
  /** Providers are numbered, since Dagger 1 tells only the name of one, and that may be overloaded. */
  private final List<ExecutableElement> providers = new ArrayList<>();

  public Dagger1Skeleton(Program before, LibraryGuesses guesses, List<Graph> graphs) {
    super(before, guesses);
    for (Graph graph : graphs) {
      for (String module : graph.modules) {
        if (before.declared(module) == null) throw new CannotJudge(graph.place, "javac does not find " + module);
        need(before.declared(module));
      }
    }
  }

  @Override
  public List<Source> sources() {
    List<Source> sources = super.sources();
    for (int number : markers.values()) {
      String text = """
      package %s;
      @javax.inject.Qualifier @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
      public @interface Q%s {}
      """.formatted(MARKERS, number);
      sources.add(Source.ofClass(MARKERS + ".Q" + number, text));
    }
    return sources;
  }

  /** The project's provider for the name of one in the skeleton. */
  public ExecutableElement provider(String name) {
    return providers.get(Integer.parseInt(name.substring(PROVIDER.length())));
  }

  @Override
  String head(TypeElement type) {
    return annotations(type) + declaration(type) + typeParameters(type) + superclass(type);
  }

  private String superclass(TypeElement type) {
    TypeElement superclass = program.classOf(type.getSuperclass());
    if (superclass == null) return "";
    if (program.declares(superclass)) return " extends " + type(type.getSuperclass());
    boolean hasInjections = type.getEnclosedElements().stream().anyMatch(Skeleton::isInjected);
    if (hasInjections && program.isStandIn(superclass) && !LibraryGuesses.isOfPlatform(superclass.toString())) {
      guesses.report.assume(Assumption.NO_INJECTED_FIELDS, superclass.toString());
    }
    return "";
  }

  /** The implicit super() of any subclass finds this constructor, and Dagger does not take it for the default. */
  @Override
  String addedMembers(TypeElement type) {
    boolean isClass = type.getKind() == ElementKind.CLASS || type.getKind() == ElementKind.RECORD;
    return isClass ? " protected " + type.getSimpleName() + "(java.lang.Void... none) {}" : "";
  }

  @Override
  String member(Element member) {
    if (!(member instanceof ExecutableElement method)) {
      boolean isField = member.getKind() == ElementKind.FIELD;
      return isField && isInjected(member) ? annotations(member) + modifiers(member) + variable(member) + ";" : null;
    }
    if (method.getKind() == ElementKind.CONSTRUCTOR) {
      if (!isInjected(method) && !method.getParameters().isEmpty()) return null;
      return signature(method, method.getEnclosingElement().getSimpleName().toString()) + " {}";
    }
    if (!Annotations.has(method, PROVIDES)) return null;
    String body = method.getModifiers().contains(Modifier.ABSTRACT) ? ";" : " { throw null; }";
    providers.add(method);
    return signature(method, type(method.getReturnType()) + " " + PROVIDER + (providers.size() - 1)) + body;
  }

  private String signature(ExecutableElement method, String name) {
    String parameters = method
      .getParameters()
      .stream()
      .map(parameter -> annotations(parameter) + variable(parameter))
      .collect(Collectors.joining(", ", "(", ")"));
    return annotations(method) + modifiers(method) + typeParameters(method) + name + parameters;
  }

  private String variable(Element variable) {
    return type(variable.asType()) + " " + variable.getSimpleName();
  }

  private static String typeParameters(Parameterizable generic) {
    return list("<", generic.getTypeParameters().stream().map(Object::toString).toList(), "> ");
  }

  private String annotations(Element element) {
    StringBuilder text = new StringBuilder();
    for (AnnotationMirror annotation : element.getAnnotationMirrors()) {
      String name = Annotations.nameOf(annotation);
      if (name.equals(MODULE)) text.append(module(element, annotation));
      else if (List.of(INJECT, PROVIDES, SINGLETON).contains(name)) text.append(annotationText.of(element, annotation));
      else if (guesses.isQualifier(program, annotation)) text.append(marker(annotationText.of(element, annotation)));
      text.append(" ");
    }
    return text.toString();
  }

  /**
   * Dagger 1 makes some keys from Annotation.toString(), whose format changed after JDK 8 for any annotation with
   * values. A marker without values for each distinct qualifier makes it link as it did on JDK 8 and on Android.
   */
  private String marker(String qualifier) {
    markers.putIfAbsent(qualifier, markers.size());
    return "@" + MARKERS + ".Q" + markers.get(qualifier);
  }

  /** Without addsTo, complete and library, which only steer validation. Early releases took an entry twice. */
  private String module(Element module, AnnotationMirror annotation) {
    List<String> attributes = new ArrayList<>();
    for (String attribute : List.of("injects", "staticInjections", "includes")) {
      List<TypeElement> classes = new ArrayList<>(Annotations.classes(module, MODULE, attribute));
      if (attribute.equals("injects")) classes.addAll(entryPoints(module, annotation));
      for (TypeElement each : classes) {
        if (program.isStandIn(each)) guesses.report.assume(Assumption.NO_INJECTED_FIELDS, each.toString());
      }
      String literals = classes
        .stream()
        .distinct()
        .map(each -> need(each) + ".class")
        .collect(Collectors.joining(", "));
      attributes.add(attribute + " = {" + literals + "}");
    }
    annotation.getElementValues().forEach((attribute, value) -> {
      if (attribute.getSimpleName().contentEquals("overrides")) attributes.add("overrides = " + value.getValue());
    });
    return "@" + MODULE + list("(", attributes, ")");
  }

  /** What injects was called before Dagger 1.0. javac drops an unknown attribute, so this reads the syntax. */
  private List<TypeElement> entryPoints(Element module, AnnotationMirror annotation) {
    List<TypeElement> classes = new ArrayList<>();
    Program.scan(program.trees.getPath(module, annotation), path -> {
      if (!(path.getLeaf() instanceof AssignmentTree attribute)) return;
      if (!attribute.getVariable().toString().equals("entryPoints")) return;
      Program.scan(path, item -> {
        if (
          !(item.getLeaf() instanceof MemberSelectTree literal) || !literal.getIdentifier().contentEquals("class")
        ) return;
        Element named = program.trees.getElement(new TreePath(item, literal.getExpression()));
        if (named instanceof TypeElement type) classes.add(type);
      });
    });
    return classes;
  }
}
