// A base class that injects `this` calls a hook in its place, and each subclass overrides the hook with a typed call.
// Every class that can have an instance must end up with its own call, or with an exception where Dagger 1 threw one:
// an inherited call would leave the subclass's fields null.
import { unique } from '../../common/collections.js';
import {
  declaredType,
  extendsClass,
  hasUnreadSubclass,
  librarySupertypes,
  subtypesOf,
  superclassOf,
  unitOf,
  type Program,
} from '../../infer/index.js';
import { hasModifier, isAbstract, isPublic, type TypeDeclaration } from '../../read/index.js';
import type { Layout } from '../model/graph-plans.js';
import { isNamedInUnreadCode, programsWith } from './closed-methods.js';
import type { SitePlans } from './create-and-plus.js';
import { outcomeFor, type InjectingCall, type TypedTarget } from './typed-targets.js';

export interface Hook {
  readonly base: TypeDeclaration;
  readonly calls: readonly InjectingCall[];
  /** The base class's comes first. */
  readonly bodies: ReadonlyMap<TypeDeclaration, TypedTarget | 'throws' | 'abstract'>;
  /** No class extends the base, so the hook is its own affair. */
  readonly isPrivate: boolean;
}

/** Up to this many classes may get a hook that only throws, however few get a typed one. */
const fewThrowing = 4;

/** The hook for these calls, which inject `this` in `base` or below it, all on one type. */
export function planHook(
  layout: Layout,
  sites: SitePlans,
  base: TypeDeclaration,
  calls: readonly InjectingCall[],
): Hook | undefined {
  const programs = programsWith(layout.wirings, base);
  const types = unique(programs.flatMap((program) => subtypesOf(program, base)));
  const isKnown = (type: TypeDeclaration): boolean =>
    programsWith(layout.wirings, type).every(
      (program) => extendsClass(program, type, base) && canTakeHook(program, type),
    );
  if (base.name === '' || !types.every(isKnown)) return undefined;

  const extended = new Set(types.flatMap((type) => superclassesOf(layout, type)));
  // A processor may extend an abstract class that nothing else does, and would not implement the hook.
  const mayHaveInstances = (type: TypeDeclaration): boolean =>
    !isAbstract(type) || (type.annotations.length > 0 && !extended.has(type));
  const wanted = new Map<TypeDeclaration, TypedTarget | 'throws'>();
  for (const type of types.filter(mayHaveInstances)) {
    const outcome = isAbstract(type) ? 'throws' : outcomeFor(layout, sites, calls, declaredType(type), type.file);
    if (!outcome) return undefined;
    wanted.set(type, outcome);
  }

  const typed = [...wanted.values()].filter((outcome) => outcome !== 'throws').length;
  // An abstract hook has the compiler find a new subclass that lacks its call.
  const choices = isAbstract(base) && !wanted.has(base) ? (['abstract', 'throws'] as const) : [wanted.get(base)];
  for (const first of choices) {
    const bodies = bodiesFor(layout, base, first ?? 'throws', wanted);
    const throwing = [...bodies.values()].filter((body) => body === 'throws').length;
    if (throwing <= Math.max(fewThrowing, first === 'abstract' ? 0 : typed))
      return { base, calls, bodies, isPrivate: types.length === 1 && !isAbstract(base) };
  }
  return undefined;
}

function superclassesOf({ wirings }: Layout, type: TypeDeclaration): TypeDeclaration[] {
  return unique(programsWith(wirings, type).flatMap((program) => superclassOf(program, type) ?? []));
}

/** Java works a class's version out from its methods, so with one more it would refuse the objects that were stored. */
function hasImpliedVersion(program: Program, type: TypeDeclaration): boolean {
  return (
    librarySupertypes(program, type).some(({ name }) => /^java\.io\.Serializable$|\.jobqueue\.\w*Job$/.test(name)) &&
    ![type, ...type.nested].some(({ fields }) => fields.some(({ name }) => name === 'serialVersionUID'))
  );
}

/** All of its subclasses must be in sight. */
function canTakeHook(program: Program, type: TypeDeclaration): boolean {
  const isOpenToUsers = unitOf(type).isLibrary && isPublic(type) && !hasModifier(type, 'final');
  return (
    type.kind === 'class' &&
    type.file.errorAt === undefined &&
    !isOpenToUsers &&
    !hasImpliedVersion(program, type) &&
    !hasUnreadSubclass(program, type) &&
    (type.name === '' || !isNamedInUnreadCode(program, type.name))
  );
}

/** A class that throws needs no hook of its own where the one that it inherits throws. */
function bodiesFor(
  layout: Layout,
  base: TypeDeclaration,
  first: TypedTarget | 'throws' | 'abstract',
  wanted: ReadonlyMap<TypeDeclaration, TypedTarget | 'throws'>,
): Hook['bodies'] {
  const inheritsThrow = (type: TypeDeclaration): boolean =>
    superclassesOf(layout, type).every((above) =>
      above === base ? first === 'throws' : wanted.has(above) ? wanted.get(above) === 'throws' : inheritsThrow(above),
    );
  const overrides = [...wanted].filter(([type, body]) => type !== base && (body !== 'throws' || !inheritsThrow(type)));
  return new Map([[base, first], ...overrides]);
}
