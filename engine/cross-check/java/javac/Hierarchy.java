package crosscheck.javac;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** What is known of supertypes, given that a stand-in hides those of the class that it stands for. */
public record Hierarchy(Program program) {
  /** The type itself first, then its superclasses, then its interfaces. */
  public Set<TypeElement> supertypes(TypeElement type) {
    return program.supertypes.computeIfAbsent(type, key -> {
      Set<TypeElement> found = new LinkedHashSet<>();
      collect(type, found);
      return Collections.unmodifiableSet(found);
    });
  }

  private void collect(TypeElement type, Set<TypeElement> found) {
    if (type == null || !found.add(type)) return;
    collect(program.classOf(type.getSuperclass()), found);
    for (TypeMirror each : type.getInterfaces()) collect(program.classOf(each), found);
  }

  public boolean isSubtype(TypeElement type, TypeElement of) {
    return of.getQualifiedName().contentEquals("java.lang.Object") || supertypes(type).contains(of);
  }

  /** Whether it may have members and supertypes that cannot be seen. */
  public boolean isPartlyHidden(TypeElement type) {
    return supertypes(type)
      .stream()
      .anyMatch(each -> program.isStandIn(each) || each.getSuperclass().getKind() == TypeKind.ERROR);
  }

  /** A library cannot extend a class of the project, so only other types can be hidden above a stand-in. */
  public boolean maybeSubtype(TypeElement type, TypeElement of) {
    if (isSubtype(type, of)) return true;
    boolean canBeHidden = !program.declares(of) && !of.getModifiers().contains(Modifier.FINAL);
    return canBeHidden && isPartlyHidden(type) && !isSubtype(of, type);
  }
}
