package crosscheck.wiring;

import static crosscheck.wiring.Reflection.call;
import static crosscheck.wiring.Reflection.field;

import crosscheck.job.Graph;
import crosscheck.skeleton.Dagger1Skeleton;
import crosscheck.wiring.Binding.Kind;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Reads the bindings that one ObjectGraph has linked. */
final class Dagger1Bindings {

  private final Dagger1 dagger1;
  private final Dagger1Skeleton skeleton;
  /** A child's linker also caches what it got from an ancestor, so the topmost linker that has a binding owns it. */
  private final Map<Object, Graph> owners = new IdentityHashMap<>();
  private final Map<Object, Binding> read = new IdentityHashMap<>();

  Dagger1Bindings(Dagger1 dagger1, Dagger1Skeleton skeleton, Graph graph, Object objectGraph) {
    this.dagger1 = dagger1;
    this.skeleton = skeleton;
    for (; graph != null; graph = graph.parent, objectGraph = field(objectGraph, "base")) {
      // A set that a provider has overridden is not in the linker, and yet a child can extend it.
      for (Object set : field(objectGraph, "setBindings", List.class)) owners.put(set, graph);
      for (Object linked : field(field(objectGraph, "linker"), "bindings", Map.class).values()) {
        owners.put(linked, graph);
      }
    }
  }

  Binding of(Object linked) {
    return of(linked, owners.get(linked));
  }

  private Binding of(Object linked, Graph owner) {
    if (read.containsKey(linked)) return read.get(linked);
    Object plain = unscoped(linked);
    Binding binding = new Binding(kindOf(plain));
    read.put(linked, binding);
    if (plain != linked) binding.sharedIn = owner.toString();
    switch (binding.kind) {
      case LAZY, PROVIDER -> binding.arguments.add(of(field(plain, "delegate")));
      case MEMBERS -> addFields(binding, field(plain, "delegate"));
      case SET -> addContributions(binding, plain);
      case PROVIDES -> {
        binding.method = skeleton.provider(field(plain, "methodName", String.class));
        binding.moduleIn = owner.toString();
      }
      default -> addFields(binding, plain);
    }
    if (binding.kind == Kind.PROVIDES || binding.kind == Kind.CONSTRUCTOR) {
      for (Object argument : dependenciesOf(plain).arguments()) binding.arguments.add(of(argument));
    }
    return binding;
  }

  Binding members(Object linked) {
    Binding binding = new Binding(Kind.MEMBERS);
    addFields(binding, linked);
    return binding;
  }

  /** A generated StaticInjection has a field for each static field of its class, under the same name. */
  Binding statics(Map<?, ?> injections) {
    Binding binding = new Binding(Kind.MEMBERS);
    injections.forEach((type, injection) -> {
      for (Field field : injection.getClass().getDeclaredFields()) {
        String name = ((Class<?>) type).getCanonicalName() + "." + field.getName();
        binding.fields.put(name, of(Reflection.read(field, injection)));
      }
    });
    return binding;
  }

  private static Kind kindOf(Object plain) {
    if (plain.getClass().getSuperclass().getName().equals("dagger.internal.ProvidesBinding")) return Kind.PROVIDES;
    return switch (plain.getClass().getName()) {
      case "dagger.internal.LazyBinding" -> Kind.LAZY;
      case "dagger.internal.SetBinding" -> Kind.SET;
      case "dagger.internal.BuiltInBinding" -> {
        String key = field(plain, "provideKey", String.class);
        yield key.matches("(@[^/]*/)?dagger\\.MembersInjector<.*") ? Kind.MEMBERS : Kind.PROVIDER;
      }
      default -> Kind.CONSTRUCTOR;
    };
  }

  private static Object unscoped(Object linked) {
    return linked.getClass().getName().equals("dagger.internal.Linker$SingletonBinding")
      ? field(linked, "binding")
      : linked;
  }

  private void addContributions(Binding set, Object linked) {
    for (Object part = linked; part != null; part = field(part, "parent")) {
      for (Object each : field(part, "contributors", List.class)) set.contributions.add(of(each, owners.get(part)));
    }
  }

  /** Dagger 1 lists a binding for each field in the order of their declarations, and then one for the superclass. */
  private void addFields(Binding target, Object linked) {
    Object plain = unscoped(linked);
    Class<?> type = dagger1.load(field(plain, "membersKey", String.class).replaceAll("^members/|<.*", ""));
    if (target.type.isEmpty()) target.type = type.getCanonicalName();
    boolean isReflective = plain.getClass().getSimpleName().equals("ReflectiveAtInjectBinding");
    Iterator<Object> members = dependenciesOf(plain).members().iterator();
    for (Field field : isReflective ? field(plain, "fields", Field[].class) : type.getDeclaredFields()) {
      if (Modifier.isStatic(field.getModifiers()) || field.isSynthetic()) continue;
      target.fields.put(field.getDeclaringClass().getCanonicalName() + "." + field.getName(), of(members.next()));
    }
    if (members.hasNext()) addFields(target, members.next());
  }

  private record Dependencies(List<Object> arguments, List<Object> members) {}

  private static Dependencies dependenciesOf(Object plain) {
    Dependencies found = new Dependencies(new ArrayList<>(), new ArrayList<>());
    call(plain, "getDependencies", new Recorder(found.arguments()), new Recorder(found.members()));
    return found;
  }

  /** Passes for the set that Dagger 1 wants to fill, but keeps repeats: two fields may share a binding. */
  private static final class Recorder extends AbstractSet<Object> {

    private final List<Object> added;

    Recorder(List<Object> added) {
      this.added = added;
    }

    @Override
    public boolean add(Object item) {
      return added.add(item);
    }

    @Override
    public Iterator<Object> iterator() {
      return added.iterator();
    }

    @Override
    public int size() {
      return added.size();
    }
  }
}
