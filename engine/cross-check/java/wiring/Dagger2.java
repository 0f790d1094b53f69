package crosscheck.wiring;

import crosscheck.javac.Javac;
import crosscheck.job.CannotJudge;
import crosscheck.job.Report;
import crosscheck.job.Source;
import crosscheck.skeleton.Dagger2Skeleton;
import dagger.model.BindingGraph;
import dagger.spi.BindingGraphPlugin;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.annotation.processing.Processor;

/** Runs Dagger 2's processor on the new skeleton, reports its errors, and keeps the graphs that it resolved. */
public final class Dagger2 {

  private static final String COMPONENT_PROCESSOR = "dagger.internal.codegen.ComponentProcessor";
  private static final String ANDROID_PROCESSOR = "dagger.android.processor.AndroidProcessor";

  final List<Component> components = new ArrayList<>();
  private final List<Source> generatedSources;
  private final boolean hasAccepted;

  public Dagger2(Dagger2Skeleton skeleton, Javac javac, Report report) {
    List<Source> sources = skeleton.sources();
    // javac refuses to run on nothing.
    if (sources.isEmpty()) sources = List.of(Source.ofClass("Nothing", ""));
    BindingGraphPlugin plugin = (graph, reporter) -> keep(graph);
    List<Processor> processors = new ArrayList<>(List.of(componentProcessor(plugin)));
    if (sources.stream().anyMatch(source -> source.text.contains("@dagger.android."))) {
      processors.add(androidProcessor());
    }
    // At Java 7 Dagger generates casts for what javac cannot infer, so the level is raised only where it has to be.
    Javac.Run run = (skeleton.needsJava8() ? javac.atLeastJava8() : javac).prepare(
      sources,
      processors,
      "-proc:only",
      "-Adagger.formatGeneratedSource=disabled"
    );
    hasAccepted = call(run, report);
    generatedSources = run.files().generatedSources();

    // An error of javac's own in the skeleton is found in the real tree too, with a better place.
    var rejections = run
      .errors()
      .stream()
      .filter(error -> error.getCode().startsWith("compiler.err.proc.") || !(error.getSource() instanceof Source))
      .toList();
    for (var error : rejections) report.rejectedByDagger2(skeleton.placeOf(error), error.getMessage(Locale.ROOT));
    if (rejections.isEmpty() && !run.errors().isEmpty()) {
      var error = run.errors().get(0);
      String reason = "the new wiring does not compile on its own: " + error.getMessage(Locale.ROOT);
      report.cannotJudge(skeleton.placeOf(error), reason);
    }
  }

  private static boolean call(Javac.Run run, Report report) {
    try {
      return run.task().call();
    } catch (RuntimeException crash) {
      // javac wraps what a processor throws. Running out of memory is no fault of the wiring.
      if (!(crash.getCause() instanceof RuntimeException cause)) throw crash;
      report.rejectedByDagger2(null, "the processor crashes with " + cause);
      return false;
    }
  }

  public boolean hasAccepted() {
    return hasAccepted;
  }

  public List<Source> generatedSources() {
    return generatedSources;
  }

  private void keep(BindingGraph graph) {
    if (graph.isFullBindingGraph()) return;
    Edges edges = new Edges(graph);
    for (BindingGraph.ComponentNode node : graph.componentNodes()) {
      components.add(new Component(edges, node.componentPath()));
    }
  }

  /** By reflection, since javac warns of an annotation on this class that is in none of Dagger's jars. */
  private static Processor componentProcessor(BindingGraphPlugin plugin) {
    try {
      Method withPlugins = Class.forName(COMPONENT_PROCESSOR).getMethod("forTesting", Iterable.class);
      return (Processor) withPlugins.invoke(null, List.of(plugin));
    } catch (ReflectiveOperationException error) {
      throw new CannotJudge(null, "this release of Dagger 2 cannot be asked for its graphs: " + error);
    }
  }

  private static Processor androidProcessor() {
    try {
      return (Processor) Class.forName(ANDROID_PROCESSOR).getConstructor().newInstance();
    } catch (ReflectiveOperationException error) {
      throw new CannotJudge(null, "the new tree uses dagger.android, whose processor is not at hand");
    }
  }
}
