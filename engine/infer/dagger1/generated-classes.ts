import { memoized } from '../../common/collections.js';
import { constructorsOf, lastSegment, type Annotation, type TypeDeclaration } from '../../read/index.js';
import { constantOf } from '../constants/constants.js';
import { filesMentioning, type Program } from '../symbols/program.js';
import { findAnnotation } from '../symbols/type-names.js';
import { dependencyOf, type Dependency } from './binding-keys.js';
import { elementOf } from './modules.js';

const autoFactory = 'com.google.auto.factory.AutoFactory';

function factoryName(program: Program, type: TypeDeclaration, annotation: Annotation): string {
  const written = elementOf(annotation, 'className');
  const value = written && constantOf(program, written);
  const simple =
    value?.kind === 'literal' && value.value !== '' ? lastSegment(String(value.value)) : `${type.name}Factory`;
  return [type.file.packageName, simple].filter(Boolean).join('.');
}

/** AutoFactory's classes have an `@Inject` constructor that takes a `Provider` for each `@Provided` parameter. */
const factories = memoized<Program, undefined, Map<string, Dependency[]>>((program) => {
  const found = new Map<string, Dependency[]>();
  for (const type of filesMentioning(program, 'AutoFactory').flatMap(({ types }) => types)) {
    const onClass = findAnnotation(program, type, autoFactory);
    if (onClass) found.set(factoryName(program, type, onClass), found.get(factoryName(program, type, onClass)) ?? []);
    for (const constructor of constructorsOf(type)) {
      const annotation = findAnnotation(program, constructor, autoFactory) ?? onClass;
      if (!annotation) continue;
      const name = factoryName(program, type, annotation);
      const provided = constructor.parameters.filter((each) =>
        findAnnotation(program, each, 'com.google.auto.factory.Provided'),
      );
      const dependencies = provided.map((parameter) => ({
        ...dependencyOf(program, parameter),
        wrappers: ['Provider'],
      }));
      found.set(name, [...(found.get(name) ?? []), ...dependencies]);
    }
  }
  return found;
});

/** What the constructor of a class that another processor generates will need; undefined if none generates it. */
export function generatedDependencies(program: Program, className: string): Dependency[] | undefined {
  return factories(program, undefined).get(className);
}
