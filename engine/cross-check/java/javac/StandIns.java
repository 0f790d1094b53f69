package crosscheck.javac;

import crosscheck.job.Job;
import crosscheck.job.Names;
import crosscheck.job.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.util.Elements;

/**
 * Finds the types that a variant names but does not have. They come from the old tree, so that a name which the
 * migration got wrong stays an error. The new tree may only add imports from packages that are not the project's.
 */
public final class StandIns {

  /** dagger.android names these in its own methods. */
  private static final List<String> FOR_DAGGER_ANDROID = List.of(
    "android.app.Activity",
    "android.app.Application",
    "android.app.Fragment",
    "android.app.Service",
    "android.content.BroadcastReceiver",
    "android.content.ContentProvider",
    "android.content.Context"
  );
  private static final ThreadLocal<Map<Javac, Elements>> PLATFORMS = ThreadLocal.withInitial(HashMap::new);

  private final Map<String, StandIn> byName = new TreeMap<>();
  private final Set<String> declared = new HashSet<>();
  private final Set<String> extendable = new HashSet<>();
  private final Set<String> nestedNames = new HashSet<>();
  private final Set<String> packages = new HashSet<>();
  private final Set<String> imported = new HashSet<>();
  private final Map<String, Boolean> platformTypes = new HashMap<>();
  /** The JDK and Dagger 1. */
  private final Elements platform;

  public StandIns(Outlines outlines, Job.Variant variant, Javac withDagger1) {
    platform = PLATFORMS.get().computeIfAbsent(withDagger1, javac ->
      javac.prepare(List.of(), List.of()).task().getElements()
    );
    List<Outline> before = variant.before().stream().map(outlines::of).toList();
    List<Outline> after = variant.after().stream().map(outlines::of).toList();
    before.forEach(this::index);
    after.forEach(this::index);
    for (Outline file : before) file.importedTypes.forEach(this::add);
    for (Outline file : before) for (Outline.TypeUse use : file.uses) fit(add(resolve(file, use.name())), use);
    for (Outline file : after) addNewLibraries(file);
    if (imported.stream().anyMatch(name -> name.startsWith("dagger.android."))) FOR_DAGGER_ANDROID.forEach(this::add);
  }

  /** Null for a type that has no stand-in. */
  public StandIn get(String name) {
    return byName.get(name);
  }

  List<Source> sources() {
    return byName
      .values()
      .stream()
      .filter(standIn -> standIn.name.equals(Names.topLevel(standIn.name)))
      .map(standIn -> Source.ofClass(standIn.name, standIn.source(each -> StandIn.Extras.NONE)))
      .toList();
  }

  private void index(Outline file) {
    declared.addAll(file.declared);
    extendable.addAll(file.extendable);
    packages.add(file.packageName);
    imported.addAll(file.imports);
    for (String name : file.declared) {
      if (!Names.owner(name).equals(file.packageName)) nestedNames.add(Names.last(name));
    }
  }

  private void addNewLibraries(Outline file) {
    for (String name : file.importedTypes) {
      String topLevel = Names.topLevel(name);
      if (topLevel != null && !packages.contains(Names.owner(topLevel)) && !name.startsWith("java.")) add(name);
    }
    for (Outline.TypeUse use : file.uses) fit(byName.get(resolve(file, use.name())), use);
  }

  private static void fit(StandIn standIn, Outline.TypeUse use) {
    if (standIn != null) standIn.fit(use);
  }

  /** Null if the type exists, or the name is none of a type. */
  private StandIn add(String name) {
    String topLevel = Names.topLevel(name);
    if (topLevel == null || name.startsWith("dagger.") || exists(topLevel) || !name.matches("[\\w.$]+")) return null;
    StandIn standIn = byName.computeIfAbsent(name, key -> new StandIn(key, superclassOf(key)));
    if (!name.equals(topLevel)) add(Names.owner(name)).nested.put(name, standIn);
    return standIn;
  }

  /** AndroidAnnotations generates a subclass Foo_ for a class Foo, and it is the subclass that injects lists. */
  private String superclassOf(String name) {
    String plain = name.replaceAll("_$", "");
    return extendable.contains(plain) ? plain : null;
  }

  private boolean exists(String name) {
    return declared.contains(name) || platformTypes.computeIfAbsent(name, key -> platform.getTypeElement(key) != null);
  }

  /** The qualified name that a name in a file stands for. Empty if it needs no stand-in. */
  private String resolve(Outline file, String name) {
    String first = Names.first(name);
    if (file.ownNames.contains(first)) return "";
    for (String single : file.imports) {
      if (Names.last(single).equals(first)) return Names.join(Names.owner(single), name);
    }
    if (!Names.isCapitalised(first)) return name;

    List<String> homes = new ArrayList<>(file.wildcards);
    homes.add(file.packageName);
    if (exists("java.lang." + first) || homes.stream().anyMatch(home -> exists(Names.join(home, first)))) return "";
    for (String home : homes) {
      String candidate = Names.join(home, first);
      if (imported.contains(candidate) || byName.containsKey(candidate)) return Names.join(home, name);
    }
    for (String home : file.wildcards) if (isLibraryPackage(home)) return Names.join(home, name);
    // What is left is inherited or generated. An inherited member type hides a stand-in of the same package.
    return nestedNames.contains(first) ? "" : Names.join(file.packageName, name);
  }

  private boolean isLibraryPackage(String name) {
    return (
      Names.topLevel(name) == null && !packages.contains(name) && !name.matches("(java|dagger|javax\\.inject)\\b.*")
    );
  }
}
