import { finding, type Finding, type TrailStep } from '../../findings/index.js';
import { at } from '../../read/index.js';
import type { Constant } from '../constants/constants.js';
import { describeKey, qualifierOf, requestsIn } from '../dagger1/binding-keys.js';
import { unreadSuperclass } from '../dagger1/injectables.js';
import type { Failure } from '../dagger1/linker.js';
import { filesMentioning, type Program } from '../symbols/program.js';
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
  const message = `no module provides ${declaration.name}, and Dagger 1 builds it only if ${shortName(base)}, which is not in the tree, has @Inject fields`;
  return finding('unknownBinding', place, message, {
    remedy: `Give ${declaration.name} a constructor annotated with @Inject, or write a provider for it.`,
    trail,
  });
}

/** Dagger 2 copies a field's qualifier into the code that it generates, and leaves out the `L` of a long. */
export function uncopyableQualifiers(program: Program): Finding[] {
  const fields = requestsIn(program, filesMentioning(program, 'Inject')).filter(({ kind }) => kind === 'field');
  return fields
    .filter((field) => qualifierOf(program, field)?.elements.some(({ value }) => exceedsInt(value)))
    .map((field) =>
      finding(
        'unsupportedInjection',
        at(field),
        `the qualifier of ${field.name} has a number too large for an int, and the code that Dagger 2 generates for such a field does not compile`,
        { remedy: 'Take the value as a parameter of an @Inject constructor, or give the key a smaller number.' },
      ),
    );
}

function exceedsInt(constant: Constant): boolean {
  if (constant.kind === 'array') return constant.items.some(exceedsInt);
  if (constant.kind === 'annotation') return constant.annotation.elements.some(({ value }) => exceedsInt(value));
  if (constant.kind !== 'literal' || constant.typeName !== 'long') return false;
  return BigInt.asIntN(32, BigInt(constant.value)) !== BigInt(constant.value);
}
