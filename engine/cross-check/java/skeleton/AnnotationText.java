package crosscheck.skeleton;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionTree;
import crosscheck.javac.Annotations;
import crosscheck.job.Names;
import crosscheck.job.Report.Assumption;
import java.util.List;
import java.util.stream.Collectors;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/** Prints annotations for a skeleton, with their constants folded by javac. */
record AnnotationText(Skeleton skeleton) {
  /** What javac gives for a value that it cannot resolve. */
  private static final String UNRESOLVED = "<error>";

  String of(Element site, AnnotationMirror annotation) {
    TypeElement type = Annotations.typeOf(annotation);
    String name = "@" + skeleton.need(type);
    if (skeleton.program.isStandIn(type)) {
      // The attributes of a missing qualifier are unknown, so all that is written for them becomes one string.
      boolean isQualifier = skeleton.guesses.isQualifier(skeleton.program, annotation);
      return isQualifier ? name + "(" + constant(written(site, annotation).toString()) + ")" : name;
    }
    List<String> attributes = annotation
      .getElementValues()
      .entrySet()
      .stream()
      .map(
        entry -> entry.getKey().getSimpleName() + " = " + attribute(site, annotation, entry.getKey(), entry.getValue())
      )
      .toList();
    return name + Skeleton.list("(", attributes, ")");
  }

  private String attribute(Element site, AnnotationMirror annotation, ExecutableElement method, AnnotationValue value) {
    if (!UNRESOLVED.equals(value.getValue())) return value(site, value);
    String text = written(site, annotation)
      .stream()
      .filter(
        argument ->
          !(argument instanceof AssignmentTree named) ||
          named.getVariable().toString().equals(method.getSimpleName().toString())
      )
      .map(argument -> (argument instanceof AssignmentTree named ? named.getExpression() : argument).toString())
      .collect(Collectors.joining());
    skeleton.guesses.report.assume(Assumption.UNKNOWN_CONSTANT, text);
    // The same constant may be written with its class in one file, and imported in another.
    String name = Names.last(text);
    return method.getReturnType().getKind().isPrimitive() ? String.valueOf(name.hashCode()) : constant("?" + name);
  }

  String value(Element site, AnnotationValue value) {
    Object content = value.getValue();
    if (content instanceof List<?>) {
      // javac reports a class that does not exist, so it need not stop Dagger too.
      return Annotations.items(value)
        .stream()
        .filter(item -> !UNRESOLVED.equals(item.getValue()))
        .map(item -> value(site, item))
        .collect(Collectors.joining(", ", "{", "}"));
    }
    if (content instanceof AnnotationMirror nested) return of(site, nested);
    if (content instanceof TypeMirror type) return skeleton.type(type) + ".class";
    if (content instanceof VariableElement item) return skeleton.type(item.asType()) + "." + item.getSimpleName();
    return constant(content);
  }

  private List<? extends ExpressionTree> written(Element site, AnnotationMirror annotation) {
    return skeleton.program.trees.getTree(site, annotation) instanceof AnnotationTree tree
      ? tree.getArguments()
      : List.of();
  }

  private String constant(Object value) {
    return skeleton.program.elements.getConstantExpression(value);
  }
}
