package crosscheck.job;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The format of jobs and answers: one record to a line, with tabs between its fields. lines.ts is the other end. */
final class Lines {

  private Lines() {}

  static String join(Object... fields) {
    return Arrays.stream(fields).map(String::valueOf).map(Lines::escape).collect(Collectors.joining("\t"));
  }

  static List<String> split(String line) {
    return Arrays.stream(line.split("\t", -1)).map(Lines::unescape).toList();
  }

  private static String escape(String field) {
    return field.replace("%", "%25").replace("\t", "%09").replace("\n", "%0A").replace("\r", "%0D");
  }

  private static String unescape(String field) {
    return field.replace("%0D", "\r").replace("%0A", "\n").replace("%09", "\t").replace("%25", "%");
  }
}
