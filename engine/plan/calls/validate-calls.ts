import { finding, type Finding } from '../../findings/index.js';
import {
  describeGraph,
  elementOf,
  entryBinding,
  linkEverything,
  needsOf,
  staticEdges,
  type Graph,
  type Wiring,
} from '../../infer/index.js';
import { ancestorsOf, at, contains, type Expression } from '../../read/index.js';
import { findCycle } from '../model/dependency-cycles.js';

/** `validate()` goes, so it throws no more. That changes what the code does where it catches the exception. */
export function validationFindings({ uses }: Wiring): Finding[] {
  return uses
    .filter(({ operation }) => operation.name === 'validate' && isCaught(operation))
    .flatMap(({ operation, targets }) => {
      const graph = [...targets.keys()].find(mayBeInvalid);
      if (!graph) return [];
      const message = `validate() may throw for ${describeGraph(graph)}, and this code catches that`;
      return finding('cannotRewrite', at(operation), message, {
        remedy:
          'Dagger 2 checks a component when it compiles. Remove the call, and keep the path that the code takes today.',
      });
    });
}

function isCaught(call: Expression): boolean {
  return ancestorsOf(call).some((code) => code.kind === 'try' && code.catches.length > 0 && contains(code.body, call));
}

/** Dagger 1 rejects a missing binding, a cycle, and an unused provider outside a `library` module. */
function mayBeInvalid(graph: Graph): boolean {
  const linked = linkEverything(graph);
  const bindings = [...linked.bindings.values()].flatMap((each) => (each.kind === 'set' ? each.contributions : each));
  const needed = [
    ...[...bindings.flatMap(needsOf), ...staticEdges(graph)].map(({ to }) => to),
    ...[...graph.injects.values()].map((type) => entryBinding(graph, type)),
  ];
  const hasUnused = graph.modules.some(({ annotation, providers }) => {
    const library = elementOf(annotation, 'library');
    const isLibrary = library?.kind === 'literal' && library.value === true;
    return !isLibrary && providers.some(({ key }) => !needed.some((binding) => binding.key.id === key.id));
  });
  return linked.failures.length > 0 || hasUnused || findCycle(bindings) !== undefined;
}
