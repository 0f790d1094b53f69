package crosscheck.skeleton;

import static crosscheck.javac.Annotations.INJECT;
import static crosscheck.javac.Annotations.PROVIDES;
import static crosscheck.javac.Annotations.QUALIFIER;

import crosscheck.javac.Annotations;
import crosscheck.javac.Program;
import crosscheck.javac.StandIn;
import crosscheck.job.Graph;
import crosscheck.job.Names;
import crosscheck.job.Report;
import crosscheck.job.Report.Assumption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;

/** What Dagger needs to know of missing libraries, guessed from the old tree. Both skeletons get the same guesses. */
public final class LibraryGuesses {

  private static final String KNOWN_NOT_TO_QUALIFY =
    "Nullable|CheckForNull|NonNull|Nonnull|NotNull|VisibleForTesting|SuppressLint|TargetApi|Mock|Spy|Getter|Setter";

  final Report report;
  private final Program before;
  private final Map<String, Boolean> statedClasses;
  private final Set<String> requested = new HashSet<>();
  private final Set<String> provided = new HashSet<>();
  private final Set<String> onRequests = new HashSet<>();
  private final Set<String> onProviders = new HashSet<>();

  public LibraryGuesses(Program before, List<Graph> graphs, Map<String, Boolean> statedClasses, Report report) {
    this.before = before;
    this.statedClasses = statedClasses;
    this.report = report;
    for (TypeElement type : before.declaredTypes()) type.getEnclosedElements().forEach(this::noteMember);
    for (Graph graph : graphs) {
      for (Graph.Call call : graph.calls)
        if (call.method().equals("get") && !call.isUnused()) requested.addAll(call.classes());
    }
  }

  private void noteMember(Element member) {
    boolean provides = Annotations.has(member, PROVIDES);
    if (!provides && !Annotations.has(member, INJECT)) return;
    if (!(member instanceof ExecutableElement method)) {
      note(member, member.asType(), requested, onRequests);
      return;
    }
    for (Element parameter : method.getParameters()) note(parameter, parameter.asType(), requested, onRequests);
    if (provides) note(method, method.getReturnType(), provided, onProviders);
  }

  private void note(Element site, TypeMirror type, Set<String> classes, Set<String> annotations) {
    site.getAnnotationMirrors().forEach(annotation -> annotations.add(Annotations.nameOf(annotation)));
    boolean isQualified = site
      .getAnnotationMirrors()
      .stream()
      .anyMatch(each -> Annotations.has(Annotations.typeOf(each), QUALIFIER));
    TypeElement key = before.classOf(unwrapped(type));
    if (key != null && !isQualified) classes.add(key.getQualifiedName().toString());
  }

  private static TypeMirror unwrapped(TypeMirror type) {
    boolean isWrapper = type.toString().matches("(dagger\\.Lazy|javax\\.inject\\.Provider)<.*");
    return isWrapper ? unwrapped(((DeclaredType) type).getTypeArguments().get(0)) : type;
  }

  /** A missing annotation counts if it is on both ends of an injection. Otherwise two keys would become one. */
  boolean isQualifier(Program program, AnnotationMirror annotation) {
    TypeElement type = Annotations.typeOf(annotation);
    if (!program.isStandIn(type)) return Annotations.has(type, QUALIFIER);
    String name = Annotations.nameOf(annotation);
    boolean isOnWiring = onRequests.contains(name) || onProviders.contains(name);
    if (isOnWiring && !isKnownNotToQualify(name)) {
      report.assume(isMissingQualifier(name) ? Assumption.QUALIFIER : Assumption.NO_QUALIFIER, name);
    }
    return isMissingQualifier(name);
  }

  private boolean isMissingQualifier(String name) {
    return onRequests.contains(name) && onProviders.contains(name) && !isKnownNotToQualify(name);
  }

  private static boolean isKnownNotToQualify(String name) {
    return Names.last(name).matches(KNOWN_NOT_TO_QUALIFY);
  }

  StandIn.Extras extrasOf(StandIn standIn) {
    String name = standIn.name;
    if (isMissingQualifier(name)) return new StandIn.Extras("@" + QUALIFIER, "java.lang.String value();\n");
    // Dagger 1 can only have got a class that no module provides by building it.
    boolean isBuilt = requested.contains(name) && !provided.contains(name) && !isOfPlatform(name);
    if (!standIn.isClass() || (!isBuilt && !statedClasses.containsKey(name))) return StandIn.Extras.NONE;
    report.assume(Assumption.INJECTABLE_CLASS, name);
    String scope = statedClasses.getOrDefault(name, false) ? "@" + Annotations.SINGLETON : "";
    return new StandIn.Extras(scope, "@" + INJECT + " public " + Names.last(name) + "() {}\n");
  }

  static boolean isOfPlatform(String name) {
    return name.matches("(javax?|androidx?)\\..*");
  }
}
