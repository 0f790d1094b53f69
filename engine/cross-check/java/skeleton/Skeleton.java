package crosscheck.skeleton;

import crosscheck.javac.Annotations;
import crosscheck.javac.Program;
import crosscheck.javac.StandIn;
import crosscheck.job.Names;
import crosscheck.job.Place;
import crosscheck.job.Report.Assumption;
import crosscheck.job.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/**
 * New sources that hold only what a Dagger reads: declarations, with every name qualified and none of the project's
 * statements. They compile without the project's libraries, and running them runs none of its code. A type is printed
 * once something that is printed names it.
 */
public abstract class Skeleton {

  /** One line, and the declaration that it stands for. */
  record Line(Element element, String text) {}

  final Program program;
  final LibraryGuesses guesses;
  final AnnotationText annotationText;
  private final Map<TypeElement, List<Line>> printed = new LinkedHashMap<>();
  private final Deque<TypeElement> waiting = new ArrayDeque<>();
  private final Set<String> standIns = new TreeSet<>();
  private final Map<Source, List<Line>> linesOfSource = new HashMap<>();

  Skeleton(Program program, LibraryGuesses guesses) {
    this.program = program;
    this.guesses = guesses;
    this.annotationText = new AnnotationText(this);
  }

  /** The annotations, modifiers, name and supertypes. */
  abstract String head(TypeElement type);

  /** Null for a field, method or constructor that is left out. */
  abstract String member(Element member);

  /** Members that the original does not have. */
  String addedMembers(TypeElement type) {
    return "";
  }

  public List<Source> sources() {
    while (!waiting.isEmpty()) print(waiting.poll());
    List<Source> sources = new ArrayList<>();
    for (TypeElement type : printed.keySet()) if (!type.getNestingKind().isNested()) sources.add(file(type));
    for (String name : standIns) {
      StandIn standIn = program.standIns.get(name);
      sources.add(Source.ofClass(name, standIn.source(guesses::extrasOf)));
    }
    return sources;
  }

  /** The place in the project that an error in the skeleton is about, or null. */
  public Place placeOf(Diagnostic<? extends JavaFileObject> error) {
    if (error.getSource() == null) return null;
    List<Line> lines = linesOfSource.get(error.getSource());
    int index = (int) error.getLineNumber() - 1;
    return lines == null || index < 0
      ? program.placeOfOrigin(error.getSource())
      : program.placeOf(lines.get(index).element());
  }

  private void print(TypeElement type) {
    List<Line> lines = printed.get(type);
    lines.add(new Line(type, head(type) + " {" + enumConstants(type) + addedMembers(type)));
    if (type.getKind() == ElementKind.ENUM) return;
    for (Element member : type.getEnclosedElements()) {
      String text = member instanceof TypeElement ? null : member(member);
      if (text != null) lines.add(new Line(member, text));
    }
  }

  private static String enumConstants(TypeElement type) {
    if (type.getKind() != ElementKind.ENUM) return "";
    return type
      .getEnclosedElements()
      .stream()
      .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
      .map(Element::getSimpleName)
      .collect(Collectors.joining(", ", "", ";"));
  }

  private Source file(TypeElement type) {
    String packageName = Names.owner(type.getQualifiedName().toString());
    List<Line> lines = new ArrayList<>(
      List.of(new Line(type, packageName.isEmpty() ? "" : "package " + packageName + ";"))
    );
    addWithNested(type, lines);
    Source source = Source.ofClass(type.toString(), lines.stream().map(Line::text).collect(Collectors.joining("\n")));
    linesOfSource.put(source, lines);
    return source;
  }

  private void addWithNested(TypeElement type, List<Line> lines) {
    lines.addAll(printed.get(type));
    for (Element member : type.getEnclosedElements()) {
      if (member instanceof TypeElement nested && printed.containsKey(nested)) addWithNested(nested, lines);
    }
    lines.add(new Line(type, "}"));
  }

  /** The type's qualified name. The type becomes part of the skeleton. */
  String need(TypeElement type) {
    String name = type.getQualifiedName().toString();
    if (program.isStandIn(type)) {
      needStandIn(program.standIns.get(name));
    } else if (program.declares(type) && printed.putIfAbsent(type, new ArrayList<>()) == null) {
      waiting.add(type);
      if (type.getEnclosingElement() instanceof TypeElement outer) need(outer);
    }
    return name;
  }

  private void needStandIn(StandIn standIn) {
    standIns.add(Names.topLevel(standIn.name));
    if (standIn.superclass == null || program.declared(standIn.superclass) == null) return;
    guesses.report.assume(Assumption.SUBTYPE, standIn.name + " of " + need(program.declared(standIn.superclass)));
  }

  String type(TypeMirror type) {
    return switch (type.getKind()) {
      case DECLARED -> {
        DeclaredType declared = (DeclaredType) type;
        yield need((TypeElement) declared.asElement()) + list("<", types(declared.getTypeArguments()), ">");
      }
      case ARRAY -> type(((ArrayType) type).getComponentType()) + "[]";
      case WILDCARD -> wildcard((WildcardType) type);
      case TYPEVAR -> ((TypeVariable) type).asElement().getSimpleName().toString();
      case ERROR -> type.toString();
      default -> type.getKind().name().toLowerCase(Locale.ROOT);
    };
  }

  private String wildcard(WildcardType type) {
    if (type.getSuperBound() != null) return "? super " + type(type.getSuperBound());
    return type.getExtendsBound() == null ? "?" : "? extends " + type(type.getExtendsBound());
  }

  List<String> types(List<? extends TypeMirror> types) {
    return types.stream().map(this::type).toList();
  }

  /** Empty if there are no items. */
  static String list(String start, List<String> items, String end) {
    return items.isEmpty() ? "" : start + String.join(", ", items) + end;
  }

  /** The modifiers, the keyword and the name. A record becomes a class. */
  static String declaration(TypeElement type) {
    String keyword = switch (type.getKind()) {
      case ENUM -> "enum";
      case INTERFACE -> "interface";
      case ANNOTATION_TYPE -> "@interface";
      default -> "class";
    };
    return modifiers(type) + keyword + " " + type.getSimpleName();
  }

  static String modifiers(Element element) {
    Set<Modifier> kept = new TreeSet<>(element.getModifiers());
    kept.removeAll(Set.of(Modifier.SEALED, Modifier.NON_SEALED, Modifier.NATIVE, Modifier.STRICTFP));
    if (element.getKind() == ElementKind.ENUM) kept.removeAll(Set.of(Modifier.FINAL, Modifier.ABSTRACT));
    return kept
      .stream()
      .map(modifier -> modifier + " ")
      .collect(Collectors.joining());
  }

  static boolean isInjected(Element member) {
    return Annotations.has(member, Annotations.INJECT);
  }
}
