package crosscheck.javac;

import com.sun.source.tree.CompilationUnitTree;
import crosscheck.job.Job;
import crosscheck.job.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Parses each source of a job once for its outline, however many variants have it. */
public final class Outlines {

  private final Map<Source, Outline> outlines = new HashMap<>();
  private final Set<Source> newerThanJava8 = new HashSet<>();
  private final Set<Source> newerThanJava7 = new HashSet<>();

  /**
   * The build's level, unless the old sources need more. Java 8 is better than the JDK's own level wherever it will do:
   * from Java 9 on, the name Module is ambiguous in a file that imports all of dagger.
   */
  public synchronized int javaLevel(Job.Variant variant) {
    parse(Stream.concat(variant.before().stream(), variant.after().stream()).toList());
    int level = Math.min(Math.max(variant.javaLevel(), Javac.OLDEST_LEVEL), Javac.NEWEST_LEVEL);
    if (level <= 8 && variant.before().stream().anyMatch(newerThanJava8::contains)) return Javac.NEWEST_LEVEL;
    return level == 7 && variant.before().stream().anyMatch(newerThanJava7::contains) ? 8 : level;
  }

  synchronized Outline of(Source source) {
    return outlines.get(source);
  }

  private void parse(List<Source> sources) {
    List<Source> unread = sources
      .stream()
      .distinct()
      .filter(source -> !outlines.containsKey(source))
      .toList();
    if (unread.isEmpty()) return;
    // javac reads newer syntax at any level, and only complains of it.
    Javac.Run run = new Javac(Javac.OLDEST_LEVEL, List.of()).prepare(unread, List.of());
    List<CompilationUnitTree> units = new ArrayList<>();
    run.task().parse().forEach(units::add);
    for (int i = 0; i < units.size(); i++) outlines.put(unread.get(i), new Outline(units.get(i)));
    for (var error : run.errors()) {
      if (!error.getCode().contains("not.supported.in.source") || !(error.getSource() instanceof Source source)) {
        continue;
      }
      boolean isJava8 = error.getMessage(Locale.ROOT).contains("-source 8 or higher");
      (isJava8 ? newerThanJava7 : newerThanJava8).add(source);
    }
  }
}
