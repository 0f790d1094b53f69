package crosscheck.javac;

import crosscheck.job.Names;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An empty type in place of one from a library that is not at hand. Its shape follows from how the tree uses it. */
public final class StandIn {

  /** What a skeleton adds to a stand-in. */
  public record Extras(String annotations, String members) {
    public static final Extras NONE = new Extras("", "");
  }

  public final String name;
  /** A class of the project, or null. */
  public final String superclass;
  final Map<String, StandIn> nested = new TreeMap<>();
  private Outline.Role role = Outline.Role.ANY;
  private int arity;

  StandIn(String name, String superclass) {
    this.name = name;
    this.superclass = superclass;
  }

  void fit(Outline.TypeUse use) {
    arity = Math.max(arity, use.arity());
    if (role == Outline.Role.ANY) role = use.role();
  }

  public boolean isClass() {
    return role == Outline.Role.ANY || role == Outline.Role.THROWABLE;
  }

  /** The text of a file for a top-level stand-in. */
  public String source(Function<StandIn, Extras> extras) {
    String packageName = Names.owner(name);
    return (packageName.isEmpty() ? "" : "package " + packageName + ";\n") + declaration("public", extras);
  }

  private String declaration(String modifiers, Function<StandIn, Extras> extras) {
    String simpleName = Names.last(name);
    String head = switch (role) {
      case ANY -> "class " + simpleName + typeParameters() + (superclass == null ? "" : " extends " + superclass);
      case INTERFACE -> "interface " + simpleName + typeParameters();
      case ANNOTATION -> "@interface " + simpleName;
      case THROWABLE -> "class " + simpleName + " extends java.lang.RuntimeException";
    };
    Extras added = extras.apply(this);
    StringBuilder text = new StringBuilder(added.annotations() + " " + modifiers + " " + head + " {\n");
    if (isClass()) text.append("public " + simpleName + "(java.lang.Object... any) {}\n");
    text.append(added.members());
    for (StandIn inner : nested.values()) text.append(inner.declaration("public static", extras));
    return text + "}\n";
  }

  private String typeParameters() {
    return arity == 0
      ? ""
      : IntStream.range(0, arity)
          .mapToObj(i -> "T" + i)
          .collect(Collectors.joining(", ", "<", ">"));
  }
}
