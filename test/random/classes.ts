// The things that a program injects, and the classes that it injects them into.
import { inOrder, picked, present, type DependencyRecipe, type KeyRecipe, type Recipe } from './recipe.js';

export interface Placed {
  readonly name: string;
  readonly packageName?: string;
  /** Package-private, if no other package turns out to name it. */
  readonly hidden?: boolean;
}

export interface Dependency {
  readonly key: Key;
  readonly wrapper?: 'Lazy' | 'Provider';
}

export interface Class extends Placed {
  readonly kind: 'class' | 'abstract class' | 'interface';
  readonly singleton?: boolean;
  readonly superclass?: Class;
  readonly interfaces: Class[];
  /** Those of the `@Inject` constructor, if there is one. */
  readonly parameters?: readonly Dependency[];
  readonly fields: readonly Dependency[];
  /** Its type parameters, and the arguments that a subclass gives them. */
  generic?: { readonly parameters: string; readonly args: string };
  extendsRaw?: boolean;
}

export interface Key {
  readonly index: number;
  readonly shape: 'object' | 'set' | 'number';
  qualifier?: 'named' | 'custom';
  /** A qualifier with values that takes the place of the other, as providers and requests spell it. */
  tag?: { readonly provided: string; readonly requested: string };
  /** Where the project has written its own `@Nullable`. */
  nullable?: { readonly providers?: boolean; readonly requests?: boolean };
  /** Of the object, or of a set's elements. */
  readonly type?: Class;
  /** The class that a provider instantiates. */
  readonly concrete?: Class;
  /** A key whose objects a provider may return as they are. */
  readonly alias?: Key;
}

export type Keys = readonly (Key | undefined)[];

export function dependenciesOf(recipes: readonly (DependencyRecipe | undefined)[] | undefined, keys: Keys) {
  return present(recipes).flatMap(({ key: choice, wrapper }): Dependency[] => {
    const key = picked(keys, choice);
    return key ? [{ key, wrapper }] : [];
  });
}

export function lineageOf(type: Class | undefined): Class[] {
  return type ? [type, ...lineageOf(type.superclass)] : [];
}

/** All that Dagger 1 links for a class. */
export function needsOf(type: Class) {
  return [...(type.parameters ?? []), ...lineageOf(type).flatMap(({ fields }) => fields)];
}

export function isConstructible(type: Class) {
  return type.parameters !== undefined || needsOf(type).length > 0;
}

export function keysOf(recipe: Recipe) {
  return inOrder(recipe.keys, keyOf);
}

export function screensOf(recipe: Recipe, keys: Keys) {
  return inOrder(recipe.screens, (screen, index, earlier: readonly (Class | undefined)[]): Class => ({
    ...screen,
    name: `Screen${index}`,
    kind: 'class',
    superclass: picked(earlier, screen.superclass),
    interfaces: [],
    fields: dependenciesOf(screen.fields, keys),
  }));
}

function keyOf(recipe: KeyRecipe, index: number, earlier: Keys): Key {
  const { kind, packageName, hidden } = recipe;
  const plain = (name: string): Class => ({
    name: name + index,
    packageName,
    hidden,
    kind: 'class',
    interfaces: [],
    fields: [],
  });
  const own = (type: Class): Key => ({ index, shape: 'object', type, concrete: type });
  const qualifier = recipe.customQualifier ? 'custom' : 'named';
  const source = picked(earlier, recipe.source);

  if (kind === 'number') return { index, shape: 'number', qualifier };
  if (kind === 'set') return { ...own(plain('Part')), shape: 'set', qualifier: recipe.customQualifier && qualifier };
  if (kind === 'qualified') {
    return source?.shape === 'object'
      ? { ...source, index, qualifier, alias: source }
      : { ...own(plain('Value')), qualifier };
  }
  if (kind === 'interface' && source?.shape === 'object' && source.type?.kind === 'class') {
    const type: Class = { ...plain('Api'), kind: 'interface' };
    source.type.interfaces.push(type);
    return { index, shape: 'object', type, concrete: source.type, alias: source };
  }
  if (kind !== 'constructor' && kind !== 'fields') return own(plain('Value'));

  const parameters = dependenciesOf(recipe.parameters, earlier);
  const fields = dependenciesOf(recipe.fields, earlier);
  const inherited = dependenciesOf(recipe.inherited, earlier);
  const fieldsOnly = kind === 'fields' && parameters.length + fields.length + inherited.length > 0;
  return own({
    ...plain('Service'),
    singleton: recipe.singleton,
    superclass: inherited.length > 0 ? { ...plain('Base'), kind: 'abstract class', fields: inherited } : undefined,
    parameters: fieldsOnly ? undefined : parameters,
    fields: fieldsOnly ? [...parameters, ...fields] : fields,
  });
}
