package app.trace;

import dagger.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.inject.Provider;

/**
 * Prints objects with all that they hold. They are numbered as they are printed, not as they are made, so the output
 * shows which are the same and not in what order they were built.
 */
public class Trace {
  private static final Map<Object, Integer> NUMBERS = new IdentityHashMap<>();

  public static boolean isOff() {
    return NUMBERS.size() < 0;
  }

  public static void show(String title, Object value) {
    System.out.println(title + ": " + describe(value));
  }

  private static String describe(Object value) {
    if (value instanceof Thing) return describeThing((Thing) value);
    if (value instanceof Set) return describeSet((Set<?>) value);
    // A Dagger 2 object may be both a Lazy and a Provider, so the output must not tell them apart.
    if (value instanceof Lazy) return describeTwo(((Lazy<?>) value).get(), ((Lazy<?>) value).get());
    if (value instanceof Provider) return describeTwo(((Provider<?>) value).get(), ((Provider<?>) value).get());
    return String.valueOf(value);
  }

  private static String describeTwo(Object first, Object second) {
    return (!(first instanceof Thing) ? "later " : first == second ? "always " : "anew ") + describe(first);
  }

  private static String describeThing(Thing thing) {
    if (NUMBERS.containsKey(thing)) return thing.label + "#" + NUMBERS.get(thing);
    int number = NUMBERS.size();
    NUMBERS.put(thing, number);
    List<Object> parts = new ArrayList<>(Arrays.asList(thing.parts));
    thing.addFields(parts);
    List<String> described = new ArrayList<>();
    for (Object part : parts) described.add(describe(part));
    return thing.label + "#" + number + described;
  }

  /** In the order of the labels. Elements with one label have no order that both Daggers share, and are only counted. */
  private static String describeSet(Set<?> set) {
    Map<String, List<Thing>> byLabel = new TreeMap<>();
    for (Object element : set) {
      Thing thing = (Thing) element;
      if (!byLabel.containsKey(thing.label)) byLabel.put(thing.label, new ArrayList<Thing>());
      byLabel.get(thing.label).add(thing);
    }
    List<String> described = new ArrayList<>();
    for (List<Thing> alike : byLabel.values()) {
      described.add(alike.size() == 1 ? describe(alike.get(0)) : alike.size() + " of " + alike.get(0).label);
    }
    return "set" + described;
  }
}
