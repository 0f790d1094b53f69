package crosscheck.javac;

import java.util.List;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;

/** Reads annotations by name. Their classes cannot be used, since both Daggers have classes of the same names. */
public final class Annotations {

  public static final String INJECT = "javax.inject.Inject";
  public static final String QUALIFIER = "javax.inject.Qualifier";
  public static final String SINGLETON = "javax.inject.Singleton";
  public static final String MODULE = "dagger.Module";
  public static final String PROVIDES = "dagger.Provides";
  public static final String BINDS = "dagger.Binds";
  public static final String COMPONENT = "dagger.Component";
  public static final String SUBCOMPONENT = "dagger.Subcomponent";

  private Annotations() {}

  public static TypeElement typeOf(AnnotationMirror annotation) {
    return (TypeElement) annotation.getAnnotationType().asElement();
  }

  public static String nameOf(AnnotationMirror annotation) {
    return typeOf(annotation).getQualifiedName().toString();
  }

  public static boolean has(Element element, String name) {
    return element
      .getAnnotationMirrors()
      .stream()
      .anyMatch(annotation -> nameOf(annotation).equals(name));
  }

  /** The classes in an attribute such as includes. Empty if the annotation or the attribute is absent. */
  public static List<TypeElement> classes(Element element, String name, String attribute) {
    return values(element, name, attribute)
      .stream()
      .filter(DeclaredType.class::isInstance)
      .map(value -> (TypeElement) ((DeclaredType) value).asElement())
      .toList();
  }

  public static List<Object> values(Element element, String name, String attribute) {
    return element
      .getAnnotationMirrors()
      .stream()
      .filter(annotation -> nameOf(annotation).equals(name))
      .flatMap(annotation -> annotation.getElementValues().entrySet().stream())
      .filter(entry -> entry.getKey().getSimpleName().contentEquals(attribute))
      .flatMap(entry -> items(entry.getValue()).stream())
      .map(AnnotationValue::getValue)
      .toList();
  }

  /** The items of an array, or else the value itself. */
  public static List<AnnotationValue> items(AnnotationValue value) {
    if (!(value.getValue() instanceof List<?> items)) return List.of(value);
    return items.stream().map(AnnotationValue.class::cast).toList();
  }
}
