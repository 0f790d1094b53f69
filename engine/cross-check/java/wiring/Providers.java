package crosscheck.wiring;

import static crosscheck.javac.Annotations.BINDS;
import static crosscheck.javac.Annotations.PROVIDES;
import static crosscheck.javac.Annotations.QUALIFIER;

import com.sun.source.tree.MethodTree;
import crosscheck.javac.Annotations;
import crosscheck.javac.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.util.ElementFilter;

/** Tells which old provider a new one is, although it may have been moved, renamed or turned into a Binds method. */
final class Providers {

  private static final String MULTIBINDS = "dagger.multibindings.Multibinds";

  private final Program before;
  private final Program after;
  /** For each new method, the old ones that it may be. There are several only where nothing tells them apart. */
  private final Map<ExecutableElement, List<ExecutableElement>> origins = new HashMap<>();

  Providers(Program before, Program after) {
    this.before = before;
    this.after = after;
    List<ExecutableElement> gone = annotated(before, PROVIDES);
    List<ExecutableElement> added = annotated(after, PROVIDES, BINDS, MULTIBINDS);
    for (ExecutableElement now : added) {
      List<ExecutableElement> namesakes = gone
        .stream()
        .filter(old -> name(old).equals(name(now)))
        .toList();
      if (!namesakes.isEmpty()) origins.put(now, likeliest(namesakes, now));
    }
    origins.values().forEach(gone::removeAll);
    for (ExecutableElement now : added) {
      origins.computeIfAbsent(now, key ->
        likeliest(
          gone
            .stream()
            .filter(old -> mayHaveBecome(old, now))
            .toList(),
          now
        )
      );
    }
  }

  boolean isSame(ExecutableElement old, ExecutableElement now) {
    return origins.getOrDefault(now, List.of()).contains(old);
  }

  /** Whether the old tree has nothing like it. */
  boolean isNew(ExecutableElement now) {
    return origins.getOrDefault(now, List.of()).isEmpty();
  }

  boolean isGone(ExecutableElement old) {
    return origins
      .values()
      .stream()
      .noneMatch(candidates -> candidates.contains(old));
  }

  /** Whether it now only declares that a set exists. */
  boolean isNowEmptySet(ExecutableElement old) {
    return origins
      .keySet()
      .stream()
      .anyMatch(now -> isSame(old, now) && Annotations.has(now, MULTIBINDS));
  }

  private static List<ExecutableElement> annotated(Program program, String... annotations) {
    List<ExecutableElement> found = new ArrayList<>();
    for (Element type : program.declaredTypes()) {
      for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
        if (
          List.of(annotations)
            .stream()
            .anyMatch(name -> Annotations.has(method, name))
        ) {
          found.add(method);
        }
      }
    }
    return found;
  }

  private static boolean mayHaveBecome(ExecutableElement old, ExecutableElement now) {
    return old.getSimpleName().contentEquals(now.getSimpleName()) || key(old).equals(key(now));
  }

  /** Each likeness decides only where those before it leave a tie. */
  private List<ExecutableElement> likeliest(List<ExecutableElement> candidates, ExecutableElement now) {
    List<Predicate<ExecutableElement>> likenesses = List.of(
      old -> key(old).equals(key(now)),
      old -> old.getSimpleName().contentEquals(now.getSimpleName()),
      old -> name(now).startsWith(old.getEnclosingElement() + "."),
      old -> before.placeOf(old).source().path.equals(after.placeOf(now).source().path),
      old -> body(before, old).equals(body(after, now)),
      old -> old.getParameters().toString().equals(now.getParameters().toString())
    );
    for (Predicate<ExecutableElement> likeness : likenesses) {
      if (candidates.size() > 1 && candidates.stream().anyMatch(likeness)) {
        candidates = candidates.stream().filter(likeness).toList();
      }
    }
    return candidates;
  }

  private static String name(ExecutableElement method) {
    return method.getEnclosingElement() + "." + method.getSimpleName();
  }

  private static String key(ExecutableElement method) {
    return method
      .getAnnotationMirrors()
      .stream()
      .filter(annotation -> Annotations.has(Annotations.typeOf(annotation), QUALIFIER))
      .map(Object::toString)
      .collect(Collectors.joining(" ", "", " " + method.getReturnType()));
  }

  private static String body(Program program, ExecutableElement method) {
    return String.valueOf(((MethodTree) program.pathOf(method).getLeaf()).getBody());
  }
}
