import { finding, type Finding } from '../../findings/index.js';
import { at, distinctName, itemsIn, within, type Annotation } from '../../read/index.js';
import { names } from '../dagger1/binding-keys.js';
import { allModules } from '../dagger1/dagger2-code.js';
import {
  classListAttributes,
  dagger1Attributes,
  dagger2Attributes,
  elementOf,
  overridesFlag,
  providesType,
  type Module,
  type Provider,
} from '../dagger1/modules.js';
import { lineage } from '../symbols/hierarchy.js';
import type { Program } from '../symbols/program.js';
import { findAnnotation } from '../symbols/type-names.js';

/** What `@Module` and `@Provides` say and cannot be read. The rewrite would delete it, so it blocks instead. */
export function moduleFindings(program: Program): Finding[] {
  return allModules(program).flatMap((module) => [
    ...unknownAttributes(module),
    ...unreadableValues(module),
    ...module.providers.flatMap(unreadableProvides),
    ...inheritedProviders(module),
  ]);
}

function attributesOutside(known: readonly string[], { type, elements }: Annotation): Finding[] {
  return elements
    .filter(({ name }) => !known.includes(name))
    .map((element) =>
      finding(
        'unreadableAnnotation',
        within(type.scope.file, element),
        `${element.name} is not an attribute of Dagger 1's @${type.name}`,
        { remedy: `Remove it, or say the same with the attributes of Dagger 1.2: ${known.join(', ')}.` },
      ),
    );
}

function unknownAttributes({ annotation }: Module): Finding[] {
  const staysAsItIs = annotation.elements.every(({ name }) => dagger2Attributes.includes(name));
  return staysAsItIs ? [] : attributesOutside(dagger1Attributes, annotation);
}

function unreadableValues({ program, annotation, staticInjections }: Module): Finding[] {
  const entries = classListAttributes.flatMap((name) =>
    itemsIn(elementOf(annotation, name))
      .filter(({ kind }) => kind !== 'classLiteral')
      .map((entry) =>
        finding('unreadableAnnotation', at(entry), `this entry of ${name} is not a class literal`, {
          remedy: 'List each class itself.',
        }),
      ),
  );
  const statics = staticInjections
    .filter(({ type }) => !type.declaration)
    .map(({ type, literal }) =>
      finding(
        'unreadableAnnotation',
        at(literal),
        `${type.name} is not in the tree, so its static fields are unknown`,
        {
          remedy: 'Add its source to the project, or take it out of staticInjections and set its fields yourself.',
        },
      ),
    );
  const flag = elementOf(annotation, 'overrides');
  const overrides =
    flag && overridesFlag(program, annotation) === undefined
      ? [
          finding('unreadableAnnotation', at(flag), 'the value of overrides cannot be worked out', {
            remedy: 'Write true or false.',
          }),
        ]
      : [];
  return [...entries, ...statics, ...overrides];
}

function unreadableProvides({ annotation }: Provider): Finding[] {
  const written = elementOf(annotation, 'type');
  const type =
    written && !providesType(annotation)
      ? [
          finding('unreadableAnnotation', at(written), "this is none of Dagger 1's Provides types", {
            remedy: 'Write Provides.Type.UNIQUE, SET or SET_VALUES.',
          }),
        ]
      : [];
  return [...attributesOutside(['type'], annotation), ...type];
}

/**
 * Early releases install these when they read a module by reflection, and ignore them when they generate its adapter.
 */
function inheritedProviders({ program, declaration }: Module): Finding[] {
  const provider = lineage(program, declaration)
    .slice(1)
    .flatMap(({ methods }) => methods)
    .find((method) => findAnnotation(program, method, names.provides));
  if (!provider) return [];
  const message = `${distinctName(declaration)} inherits providers from ${provider.owner.name}, which only some releases of Dagger 1 install`;
  const remedy = `Let ${declaration.name} include ${provider.owner.name} instead of extending it, or move the providers down.`;
  return [finding('unsupportedInjection', at(declaration), message, { remedy })];
}
