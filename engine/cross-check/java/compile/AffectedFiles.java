package crosscheck.compile;

import crosscheck.javac.Hierarchy;
import crosscheck.javac.Program;
import crosscheck.job.Source;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/**
 * The files that can have a new error: those that changed, those that name Dagger or a declaration that changed, and
 * the subtypes of a type that changed. Resolving the bodies of all the others would take most of the time.
 */
public final class AffectedFiles {

  private final Set<String> paths = new HashSet<>();
  private final Set<String> changedNames = new HashSet<>(Set.of("dagger"));
  private final Set<String> changedTypes = new HashSet<>();

  public AffectedFiles(Program before, Program after) {
    Set<Source> unchanged = new HashSet<>(before.sources);
    unchanged.retainAll(new HashSet<>(after.sources));
    for (Program program : List.of(before, after)) {
      for (Source source : program.sources) if (!unchanged.contains(source)) paths.add(source.path);
    }
    noteChanges(before, after);
    noteChanges(after, before);

    for (Source source : unchanged) if (mentionsChange(source.text)) paths.add(source.path);
    Hierarchy hierarchy = new Hierarchy(after);
    for (TypeElement type : after.declaredTypes()) {
      boolean inherits = hierarchy
        .supertypes(type)
        .stream()
        .anyMatch(each -> changedTypes.contains(each.toString()));
      if (inherits) paths.add(pathOf(after, type));
    }
  }

  public Set<String> paths() {
    return paths;
  }

  /** A regular expression would take longer than javac does. */
  private boolean mentionsChange(String text) {
    int start = 0;
    for (int end = 0; end < text.length(); end++) {
      if (Character.isJavaIdentifierPart(text.charAt(end))) continue;
      boolean isChanged = end > start && changedNames.contains(text.substring(start, end));
      // Many classes have a method named inject, and many more import from javax.inject.
      if (isChanged && !text.startsWith("javax.", start - "javax.".length())) return true;
      start = end + 1;
    }
    return false;
  }

  private void noteChanges(Program program, Program other) {
    for (TypeElement type : program.declaredTypes()) {
      if (!paths.contains(pathOf(program, type))) continue;
      TypeElement twin = other.declared(type.toString());
      if (twin == null) {
        changedNames.add(type.getSimpleName().toString());
        continue;
      }
      Map<String, String> lacking = signatures(type);
      lacking.keySet().removeAll(signatures(twin).keySet());
      changedNames.addAll(lacking.values());
      if (lacking.isEmpty()) continue;
      changedTypes.add(type.toString());
      // An anonymous subclass, or a lambda, shows in no declaration.
      if (type.getKind().isInterface() || type.getModifiers().contains(Modifier.ABSTRACT)) {
        changedNames.add(type.getSimpleName().toString());
      }
    }
  }

  /** All that other files can rely on, each with the name by which they would use it. */
  private static Map<String, String> signatures(TypeElement type) {
    String typeName = type.getSimpleName().toString();
    Map<String, String> signatures = new HashMap<>();
    signatures.put(
      List.of(type.getModifiers(), type.asType(), type.getSuperclass(), type.getInterfaces()).toString(),
      typeName
    );
    for (Element member : type.getEnclosedElements()) {
      Object thrown = member instanceof ExecutableElement method ? method.getThrownTypes() : "";
      String signature = List.of(member.getModifiers(), member.getSimpleName(), member.asType(), thrown).toString();
      signatures.put(
        signature,
        member.getKind() == ElementKind.CONSTRUCTOR ? typeName : member.getSimpleName().toString()
      );
    }
    return signatures;
  }

  private static String pathOf(Program program, TypeElement type) {
    return program.sourceOf(program.pathOf(type)).path;
  }
}
