package crosscheck.wiring;

import crosscheck.javac.Annotations;
import crosscheck.javac.Program;
import crosscheck.job.Names;
import crosscheck.job.Place;
import crosscheck.job.Report.Assumption;
import crosscheck.wiring.Binding.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Compares what one entry got from Dagger 1 with what it gets from Dagger 2, all the way down. */
final class Comparison {

  /** A field, parameter or method that gets an object. The element is of the new tree, and may be null. */
  record Site(String name, Element element) {}

  /** @param cause equal for the differences that one mistake makes at many sites */
  record Difference(Place place, String message, String cause) {}

  final List<Difference> differences = new ArrayList<>();
  final Set<String> bindings = new HashSet<>();
  final List<Map.Entry<Assumption, String>> assumptions = new ArrayList<>();
  private final Program after;
  private final Providers providers;
  private final Site entry;
  private final Set<List<Binding>> compared = new HashSet<>();

  Comparison(Program after, Providers providers, Site entry, Binding old, Binding now) {
    this.after = after;
    this.providers = providers;
    this.entry = entry;
    compare(entry, old, now);
  }

  private void compare(Site site, Binding old, Binding now) {
    if (isNowPassedIn(old, now)) {
      assumptions.add(Map.entry(Assumption.BOUND_INSTANCE, old.origin()));
      bindings.add(old.origin());
    } else if (!hasSameOrigin(old, now)) {
      differ(site, "got " + old.origin() + ", and now gets " + now.origin(), site.name());
    } else if (compared.add(List.of(old, now))) {
      if (old.kind == Kind.PROVIDES || old.kind == Kind.CONSTRUCTOR) bindings.add(old.method + old.type + old.origin());
      compareOwners(site, old, now);
      compareArguments(site, old, now);
      compareFields(old, now);
      compareContributions(site, old, now);
    }
  }

  /** A provider that returned what its module was made with may give way to the value itself, or to a Binds of it. */
  private boolean isNowPassedIn(Binding old, Binding now) {
    if (old.kind != Kind.PROVIDES || !old.arguments.isEmpty()) return false;
    if (now.kind == Kind.INSTANCE) return providers.isGone(old.method);
    return (
      hasSameOrigin(old, now) &&
      Annotations.has(now.method, Annotations.BINDS) &&
      now.arguments.get(0).kind == Kind.INSTANCE
    );
  }

  private boolean hasSameOrigin(Binding old, Binding now) {
    if (old.kind != now.kind) return false;
    return old.kind == Kind.PROVIDES
      ? providers.isSame(old.method, now.method)
      : old.type.isEmpty() || old.type.equals(now.type);
  }

  private void compareOwners(Site site, Binding old, Binding now) {
    if (!old.sharing().equals(now.sharing())) {
      String change = "got " + old.sharing() + " from " + old.origin() + ", and now gets " + now.sharing();
      differ(site, change, change);
    }
    String moduleIn = takesItsModule(old, now) ? now.arguments.get(0).moduleIn : now.moduleIn;
    if (moduleIn != null && !moduleIn.equals(old.moduleIn)) {
      String change =
        "got " + old.origin() + " from the module of " + old.moduleIn + ", and now gets it from that of " + moduleIn;
      differ(site, change, change);
    }
  }

  /** A provider that has moved out of its module gets the module as its first parameter, if it needs its state. */
  private boolean takesItsModule(Binding old, Binding now) {
    if (old.kind != Kind.PROVIDES || now.arguments.size() <= old.arguments.size()) return false;
    Binding first = now.arguments.get(0);
    return (
      first.kind == Kind.PROVIDES &&
      providers.isNew(first.method) &&
      first.type.equals(old.method.getEnclosingElement().toString())
    );
  }

  private void compareArguments(Site site, Binding old, Binding now) {
    if (old.kind == Kind.LAZY || old.kind == Kind.PROVIDER) {
      compare(site, old.arguments.get(0), now.arguments.get(0));
      return;
    }
    List<Integer> kept = new ArrayList<>();
    for (int i = takesItsModule(old, now) ? 1 : 0; i < now.arguments.size(); i++) {
      if (isFormerField(old, now, i)) assumptions.add(Map.entry(Assumption.BOUND_INSTANCE, parameter(now, i).name()));
      else kept.add(i);
    }
    if (kept.size() != old.arguments.size()) {
      String change = "had " + old.arguments.size() + " dependencies, and now has " + kept.size();
      differ(new Site(old.origin(), executableOf(now)), change, old.origin());
      return;
    }
    for (int i = 0; i < kept.size(); i++) {
      compare(parameter(now, kept.get(i)), old.arguments.get(i), now.arguments.get(kept.get(i)));
    }
  }

  /** What a module kept from its constructor may now be passed to the component, and on to the provider. */
  private boolean isFormerField(Binding old, Binding now, int index) {
    if (old.kind != Kind.PROVIDES || now.arguments.get(index).kind != Kind.INSTANCE) return false;
    return (
      now.arguments.size() > old.arguments.size() && !hasParameter(old.method, now.method.getParameters().get(index))
    );
  }

  private static boolean hasParameter(ExecutableElement method, Element namesake) {
    return method
      .getParameters()
      .stream()
      .anyMatch(each -> each.getSimpleName().contentEquals(namesake.getSimpleName()));
  }

  private void compareFields(Binding old, Binding now) {
    Set<String> names = new LinkedHashSet<>(old.fields.keySet());
    names.addAll(now.fields.keySet());
    for (String name : names) {
      Binding was = old.fields.get(name);
      Binding is = now.fields.get(name);
      if (is == null) differ(field(name), "got " + was.origin() + ", and is no longer injected", name);
      else if (was != null) compare(field(name), was, is);
      else if (!is.type.startsWith("dagger.android.")) {
        differ(field(name), "was not injected, and now gets " + is.origin(), name);
      }
    }
  }

  private void compareContributions(Site site, Binding old, Binding now) {
    List<Binding> added = new ArrayList<>(now.contributions);
    for (Binding was : old.contributions) {
      List<Binding> alike = added
        .stream()
        .filter(each -> hasSameOrigin(was, each))
        .toList();
      if (!alike.isEmpty()) {
        // A module that two graphs of a chain have contributes twice.
        Binding is = alike
          .stream()
          .filter(each -> was.moduleIn.equals(each.moduleIn))
          .findFirst()
          .orElse(alike.get(0));
        added.remove(is);
        compare(site, was, is);
      } else if (providers.isNowEmptySet(was.method)) assumptions.add(Map.entry(Assumption.EMPTY_SET, was.origin()));
      else differ(site, "got a set with what " + was.origin() + " adds, and now gets one without", was.origin());
    }
    for (Binding is : added) {
      differ(site, "got a set without what " + is.origin() + " adds, and now gets one with it", is.origin());
    }
  }

  private Site field(String name) {
    TypeElement owner = after.declared(Names.owner(name));
    List<? extends Element> fields = owner == null ? List.of() : ElementFilter.fieldsIn(owner.getEnclosedElements());
    Element field = fields
      .stream()
      .filter(each -> each.getSimpleName().contentEquals(Names.last(name)))
      .findFirst()
      .orElse(null);
    return new Site(Names.shorten(name), field == null ? owner : field);
  }

  private Site parameter(Binding now, int index) {
    Element parameter = executableOf(now).getParameters().get(index);
    return new Site("the parameter " + parameter + " of " + now.origin(), parameter);
  }

  /** Null for a class of a library. */
  private ExecutableElement executableOf(Binding now) {
    if (now.kind == Kind.PROVIDES) return now.method;
    TypeElement type = after.declared(now.type);
    if (type == null) return null;
    return ElementFilter.constructorsIn(type.getEnclosedElements())
      .stream()
      .filter(each -> Annotations.has(each, Annotations.INJECT))
      .findFirst()
      .orElse(null);
  }

  private void differ(Site site, String change, String cause) {
    Place place = after.placeOf(site.element() == null ? entry.element() : site.element());
    differences.add(new Difference(place, site.name() + " " + change, cause));
  }
}
