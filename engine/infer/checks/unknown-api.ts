import { finding, type Finding } from '../../findings/index.js';
import { at, isKotlin, usagesOf, within } from '../../read/index.js';
import { allModules } from '../dagger1/dagger2-code.js';
import { objectGraphName } from '../symbols/library-types.js';
import { typeNamedBy } from '../symbols/member-lookup.js';
import { filesMentioning } from '../symbols/program.js';
import { annotationName } from '../symbols/type-names.js';
import { is } from '../symbols/type.js';
import type { Wiring } from '../wiring/wiring.js';

const graphMethod =
  /^(get|inject|injectStatics|plus|validate|create|equals|hashCode|toString|getClass|wait|notify(All)?)$/;
const remedy = 'Move the project to Dagger 1.2 first.';

/** What only builds from before Dagger 0.9 have, such as `@Element` and `ObjectGraph.get(modules)`. */
export function unknownApiFindings({ program, code }: Wiring): Finding[] {
  const markers = allModules(program)
    .flatMap(({ providers }) => providers)
    .flatMap(({ method }) => method.annotations)
    .filter((annotation) => /^dagger\.(Element|OneOf)$/.test(annotationName(program, annotation)));
  const onGraphs = code.expressions.flatMap((graph) => {
    const call = graph.parent?.kind === 'call' && graph.parent.target === graph ? graph.parent : undefined;
    // In Kotlin, any other name is an extension function.
    return call && !isKotlin(call.method) && !graphMethod.test(call.name) ? call : [];
  });
  const factories = filesMentioning(program, 'ObjectGraph')
    .filter(({ source }) => /\bObjectGraph\s*\.\s*get\b/.test(source.text))
    .flatMap((file) => usagesOf(file, 'get'))
    .filter((use) => use.kind === 'call' && use.target && is(typeNamedBy(program, use.target), objectGraphName));
  return [
    ...markers.map((annotation) =>
      finding(
        'unreadableAnnotation',
        within(annotation.type.scope.file, annotation),
        `Dagger 1.2 has no @${annotation.type.name}`,
        {
          remedy: 'Write @Provides(type = Provides.Type.SET).',
        },
      ),
    ),
    ...onGraphs.map((call) =>
      finding('cannotRewrite', at(call), `Dagger 1.2 has no ${call.name}() on a graph`, { remedy }),
    ),
    ...factories.map((call) =>
      finding('cannotRewrite', at(call), 'Dagger 1.2 creates a graph with create(), not get()', { remedy }),
    ),
  ];
}
