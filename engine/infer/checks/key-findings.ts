import { groupBy, uniqueBy } from '../../common/collections.js';
import { finding, type Finding, type TrailStep } from '../../findings/index.js';
import { at, distinctName } from '../../read/index.js';
import { writtenElementNames } from '../constants/evaluate-constants.js';
import { describeKey, isQualifier } from '../dagger1/binding-keys.js';
import { allModules } from '../dagger1/dagger2-code.js';
import { unreadSuperclass } from '../dagger1/injectables.js';
import type { Failure } from '../dagger1/linker.js';
import type { Provider } from '../dagger1/modules.js';
import type { Program } from '../symbols/program.js';
import { shortName } from '../symbols/type.js';

/** For a key that is not known to be missing, unless all that is unknown is a library class's constructor. */
export function unknownKey(
  { binding: { graph, key, lookalike } }: Failure,
  place: Finding['location'],
  trail: readonly TrailStep[],
): Finding | undefined {
  if (lookalike) {
    const { method } = lookalike;
    const [asked, given] = [describeKey(key), describeKey(lookalike.key)];
    const other = asked === given ? 'the key' : `${given}, the key`;
    const message = `${asked} may or may not be ${other} of ${method.owner.name}.${method.name}(): only a library could tell`;
    const remedy =
      'If they are one key, write it the same way in both places. If they are two, write out the values of their ' +
      'constants, import their classes by name, and give each key a provider.';
    return finding('unknownBinding', place ?? at(method), message, {
      remedy,
      trail: [{ note: `${method.name}() provides ${given}`, location: at(method) }, ...trail],
    });
  }
  const { declaration } = key.type;
  const base = declaration && unreadSuperclass(graph.program, declaration);
  if (!base) return undefined;
  const message = `no module provides ${distinctName(declaration)}, and Dagger 1 builds it only if ${shortName(base)}, which is not in the tree, has @Inject fields`;
  return finding('unknownBinding', place, message, {
    remedy: `Give ${declaration.name} a constructor annotated with @Inject, or write a provider for it.`,
    trail,
  });
}

/**
 * Qualifiers whose meaning cannot be carried over. Dagger 1's processor makes a key of the elements as they are
 * written, so `@Db` is not `@Db("main")` even where that is the default. Dagger 2 compares the values.
 */
export function mergedQualifiers(program: Program): Finding[] {
  const spellingOf = ({ method }: Provider): string =>
    method.annotations
      .filter((annotation) => isQualifier(program, annotation))
      .flatMap((annotation) => writtenElementNames(program, annotation))
      .join();
  const qualified = allModules(program).flatMap(({ providers }) => providers.filter(({ key }) => key.qualifier));
  return [...groupBy(qualified, ({ key }) => key.id).values()].flatMap((providers) => {
    const [first, other] = uniqueBy(providers, spellingOf);
    if (!first || !other) return [];
    const nameOf = ({ method }: Provider): string => `${method.owner.name}.${method.name}()`;
    const message = `${nameOf(other)} and ${nameOf(first)} write the qualifier of ${describeKey(first.key)} differently, which makes two keys in Dagger 1 and one in Dagger 2`;
    return finding('mergedKeys', at(other.method), message, {
      trail: [{ note: 'the other spelling', location: at(first.method) }],
    });
  });
}
