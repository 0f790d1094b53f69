package crosscheck.job;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One project to check.
 *
 * @param unitsSeen for each unit of the build, the units on its class path
 * @param unitsWithoutDagger those whose sources and build file never name it
 * @param libraryClasses classes of libraries that the user says Dagger can build, and whether each is a singleton
 */
public record Job(
  List<Variant> variants,
  Map<String, Set<String>> unitsSeen,
  Set<String> unitsWithoutDagger,
  Map<String, Boolean> libraryClasses
) {
  /** Sources that can be compiled together, before and after. Parents come first among the graphs. */
  public record Variant(String name, int javaLevel, List<Source> before, List<Source> after, List<Graph> graphs) {}
}
