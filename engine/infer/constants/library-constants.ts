// Names the constants that are not in the tree, so that one constant has one spelling as far as the tree shows it.
import { defined, uniqueBy } from '../../common/collections.js';
import { dottedName, scopeOf, walk, type Expression } from '../../read/index.js';
import { guessType, librarySupertypesAround, providersNear } from '../symbols/library-names.js';
import { lookUpField, staticImportOwners } from '../symbols/member-lookup.js';
import type { Program } from '../symbols/program.js';
import { findType } from '../symbols/type-names.js';
import { boxed, typeId, type Type } from '../symbols/type.js';
import type { Constant } from './constants.js';
import { knownConstant } from './known-constants.js';

type Use = Expression<'name' | 'member'>;

export function classNamed(program: Program, name: string, { method }: Expression): Type {
  return findType(program, name, scopeOf(method)) ?? guessType(program, name, scopeOf(method));
}

export function libraryConstant(program: Program, use: Use): Constant | undefined {
  const { name } = use;
  const named = namedOwner(program, use);
  const owners = named ? [named] : use.kind === 'name' ? possibleOwners(program, use) : [];
  const inherited = librarySupertypesAround(program, named?.declaration);
  const [known] = defined([...owners, ...inherited].map((owner) => knownConstant(owner.name, name)));
  if (known) return known;
  const settled = (named ? undefined : ownersInProviders(program, use, owners)) ?? owners;
  const [owner, another] = settled;
  return owner && { kind: 'field', owner, name, possibleOwners: another && settled };
}

/** The class that is written before the constant, or in its import. */
function namedOwner(program: Program, use: Use): Type | undefined {
  if (use.kind === 'member') {
    const written = dottedName(use.target);
    return written ? boxed(classNamed(program, written, use)) : undefined;
  }
  const { file } = use.method;
  return staticImportOwners(program, file, use.name).find((owner) =>
    file.imports.some(({ name }) => name.replace('.Companion.', '.') === `${owner.name}.${use.name}`),
  );
}

function possibleOwners(program: Program, { method, name }: Use): Type[] {
  const imported = staticImportOwners(program, method.file, name).flatMap((owner) =>
    owner.declaration ? librarySupertypesAround(program, owner.declaration) : owner,
  );
  return uniqueBy([...librarySupertypesAround(program, method.owner), ...imported], typeId);
}

/** A request is for what a provider gives, and Dagger 2's compiler checks that. */
function ownersInProviders(program: Program, use: Use, possible: readonly Type[]): Type[] | undefined {
  const values = providersNear(program, use.name)
    .flatMap(({ annotations }) => annotations.flatMap(({ elements }) => elements))
    .flatMap(({ value }) => walk(value));
  const namesakes = values.filter((code) => code.kind === 'name' || code.kind === 'member');
  const choices = namesakes
    .filter((other) => other !== use && other.name === use.name && !lookUpField(program, other))
    .map((other) => {
      const named = namedOwner(program, other);
      return named ? [named] : possibleOwners(program, other);
    });
  const isPossible = (owner: Type): boolean => possible.some((each) => typeId(each) === typeId(owner));
  // Another provider's constant is this provider's only if it can come from nowhere else.
  const isProvider = values.includes(use);
  const offered = choices.filter((owners) => (isProvider ? owners.every(isPossible) : owners.some(isPossible)));
  // A library class may have the constant from any other.
  const mayInherit = !isProvider && librarySupertypesAround(program, use.method.owner).length > 0;
  const fitting = offered.length === 0 && mayInherit ? choices : offered;
  const [owners, others] = uniqueBy(fitting, (each) => each.map(typeId).sort().join());
  return others || owners?.length === 0 ? undefined : owners;
}
