package crosscheck.wiring;

import static crosscheck.wiring.Reflection.call;
import static crosscheck.wiring.Reflection.field;

import crosscheck.javac.ClassPaths;
import crosscheck.javac.Javac;
import crosscheck.job.CannotJudge;
import crosscheck.job.Graph;
import crosscheck.skeleton.Dagger1Skeleton;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.annotation.processing.Processor;

/**
 * Compiles the old skeleton with Dagger 1's processors, and has the real ObjectGraph link it. Nothing is ever built or
 * injected. Where Dagger 1 throws, these methods throw Reflection.Refusal.
 */
public final class Dagger1 {

  private static final String MEMBERS = "members/";

  /**
   * A class in an injects list.
   *
   * @param key as Dagger 1 has it
   * @param isOwn whether the graph lists it itself, and not only an ancestor
   */
  record Entry(String key, boolean isOwn) {
    /** As it is written in source. */
    String className() {
      return binaryName().replaceAll("(?<=\\w)\\$(?=\\w)", ".");
    }

    String binaryName() {
      return key.startsWith(MEMBERS) ? key.substring(MEMBERS.length()) : key;
    }

    /** An interface can only be got. */
    boolean canBeInjected() {
      return key.startsWith(MEMBERS);
    }
  }

  /** What has happened to a graph before the request. In rare cases that changes the answer. */
  enum History {
    FRESH,
    FULLY_LINKED,
  }

  private final Dagger1Skeleton skeleton;
  private final ClassLoader loader;
  /** A child changes nothing in its parent once plus has linked that, so all requests can share one. */
  private final Map<Graph, Object> parents = new HashMap<>();

  public Dagger1(Dagger1Skeleton skeleton, Javac javac, ClassPaths classPaths) {
    this.skeleton = skeleton;
    // The other two only validate, and the project may have been built without them.
    List<Processor> processors = List.of(
      processor(classPaths, "InjectAdapter"),
      processor(classPaths, "ModuleAdapter")
    );
    Javac.Run run = javac.atLeastJava8().prepare(skeleton.sources(), processors);
    if (!run.task().call()) {
      var error = run.errors().get(0);
      throw new CannotJudge(
        skeleton.placeOf(error),
        "Dagger 1 rejects the old wiring: " + error.getMessage(Locale.ROOT)
      );
    }
    loader = run.files().classLoader(classPaths.dagger1Loader());
  }

  private static Processor processor(ClassPaths classPaths, String name) {
    try {
      Class<?> type = classPaths.dagger1Loader().loadClass("dagger.internal.codegen." + name + "Processor");
      return (Processor) type.getConstructor().newInstance();
    } catch (ReflectiveOperationException error) {
      throw new IllegalStateException(error);
    }
  }

  /** All that the graph and its ancestors list. */
  List<Entry> entries(Graph graph) {
    Map<String, Entry> entries = new TreeMap<>();
    Object own = create(graph, History.FRESH);
    for (Object each = own; each != null; each = field(each, "base")) {
      for (Object key : field(each, "injectableTypes", Map.class).keySet()) {
        entries.putIfAbsent((String) key, new Entry((String) key, each == own));
      }
    }
    return List.copyOf(entries.values());
  }

  /** Whether Dagger 1 makes the graph and links all of it, as it has to for plus. */
  boolean canExtend(Graph graph) {
    try {
      asParent(graph);
      return true;
    } catch (Reflection.Refusal refusal) {
      return false;
    }
  }

  /** What inject would set. Each request gets a new graph, since one that fails spoils the linker. */
  Binding inject(Graph graph, Entry entry, History history) {
    Object objectGraph = create(graph, history);
    Object linked = call(objectGraph, "getInjectableTypeBinding", loader, entry.key(), entry.key());
    return bindings(graph, objectGraph).members(linked);
  }

  Binding get(Graph graph, Entry entry, History history) {
    Object objectGraph = create(graph, history);
    Object linked = call(objectGraph, "getInjectableTypeBinding", loader, entry.key(), entry.binaryName());
    return bindings(graph, objectGraph).of(linked);
  }

  /** What injectStatics would set, as the fields of one binding. */
  Binding injectStatics(Graph graph, History history) {
    Object objectGraph = create(graph, history);
    Object linker = field(objectGraph, "linker");
    // What injectStatics does before it sets anything. The linker checks that it is locked.
    synchronized (linker) {
      call(objectGraph, "linkStaticInjections");
      call(linker, "linkRequested");
      call(objectGraph, "linkStaticInjections");
    }
    return bindings(graph, objectGraph).statics(field(objectGraph, "staticInjections", Map.class));
  }

  private Dagger1Bindings bindings(Graph graph, Object objectGraph) {
    return new Dagger1Bindings(this, skeleton, graph, objectGraph);
  }

  private Object create(Graph graph, History history) {
    List<Object> modules = new ArrayList<>();
    for (String name : graph.modules) modules.add(instanceOrClass(load(name)));
    Object objectGraph =
      graph.parent == null
        ? call(load("dagger.ObjectGraph"), "create", (Object) modules.toArray())
        : call(asParent(graph.parent), "plus", (Object) modules.toArray());
    if (history == History.FULLY_LINKED) call(objectGraph, "linkEverything");
    return objectGraph;
  }

  private Object asParent(Graph graph) {
    if (!parents.containsKey(graph)) parents.put(graph, create(graph, History.FULLY_LINKED));
    return parents.get(graph);
  }

  /** Every class of the skeleton has a constructor with variable arguments that does nothing. */
  private static Object instanceOrClass(Class<?> module) {
    if (Modifier.isAbstract(module.getModifiers()) || module.isEnum()) return module;
    Constructor<?> empty = Arrays.stream(module.getDeclaredConstructors())
      .filter(Constructor::isVarArgs)
      .findFirst()
      .orElseThrow();
    try {
      empty.setAccessible(true);
      return empty.newInstance(new Object[empty.getParameterCount()]);
    } catch (ReflectiveOperationException error) {
      throw new IllegalStateException(error);
    }
  }

  /** Takes a nested class with dots or with dollars. */
  Class<?> load(String name) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException error) {
      int dot = name.lastIndexOf('.');
      if (dot < 0) throw new IllegalStateException(error);
      return load(name.substring(0, dot) + "$" + name.substring(dot + 1));
    }
  }
}
