package crosscheck.job;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the records that lines.ts writes and describes. */
public final class JobReader {

  private final BufferedReader input;

  public JobReader(BufferedReader input) {
    this.input = input;
  }

  /** Null when the input has ended. */
  public Job next() throws IOException {
    Draft draft = new Draft();
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      if (line.equals("end")) return new Job(
        draft.variants,
        draft.unitsSeen,
        draft.unitsWithoutDagger,
        draft.libraryClasses
      );
      List<String> fields = Lines.split(line);
      draft.add(fields.get(0), fields.subList(1, fields.size()));
    }
    return null;
  }

  private static final class Draft {

    final List<Source> sources = new ArrayList<>();
    final List<Job.Variant> variants = new ArrayList<>();
    final Map<String, Set<String>> unitsSeen = new HashMap<>();
    final Set<String> unitsWithoutDagger = new HashSet<>();
    final Map<String, Boolean> libraryClasses = new HashMap<>();
    Job.Variant variant;
    Graph graph;

    void add(String kind, List<String> fields) {
      switch (kind) {
        case "source" -> sources.add(new Source(sources.size(), fields.get(0), fields.get(1), fields.get(2)));
        case "unit" -> unitsSeen.put(fields.get(0), Set.copyOf(from(fields, 1)));
        case "withoutDagger" -> unitsWithoutDagger.addAll(fields);
        case "library" -> libraryClasses.put(fields.get(0), Boolean.valueOf(fields.get(1)));
        case "variant" -> startVariant(fields.get(0), Integer.parseInt(fields.get(1)));
        case "before" -> fields.forEach(id -> variant.before().add(source(id)));
        case "after" -> fields.forEach(id -> variant.after().add(source(id)));
        case "graph" -> startGraph(Integer.parseInt(fields.get(0)), place(fields), from(fields, 3));
        case "call" -> graph.calls.add(
          new Graph.Call(fields.get(0), place(fields), Boolean.parseBoolean(fields.get(3)), Set.copyOf(from(fields, 4)))
        );
        case "chained" -> from(fields, 1).forEach(id -> graph(fields.get(0)).possibleParents.add(graph(id)));
        default -> throw new IllegalArgumentException("Unknown record: " + kind);
      }
    }

    private void startVariant(String name, int javaLevel) {
      variant = new Job.Variant(name, javaLevel, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
      variants.add(variant);
    }

    private void startGraph(int parent, Place place, List<String> modules) {
      graph = new Graph(parent < 0 ? null : variant.graphs().get(parent), modules, place);
      variant.graphs().add(graph);
    }

    private Graph graph(String id) {
      return variant.graphs().get(Integer.parseInt(id));
    }

    private Source source(String id) {
      return sources.get(Integer.parseInt(id));
    }

    private Place place(List<String> fields) {
      return new Place(source(fields.get(1)), Integer.parseInt(fields.get(2)));
    }

    private static List<String> from(List<String> fields, int start) {
      return fields.subList(start, fields.size());
    }
  }
}
