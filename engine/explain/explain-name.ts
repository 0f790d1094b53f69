import { defined, unique, uniqueBy } from '../common/collections.js';
import { declaredType, moduleOf, type Module, type Type } from '../infer/index.js';
import type { Generated } from '../plan/index.js';
import { lastSegment, type TypeDeclaration } from '../read/index.js';
import { linksOf } from './binding-facts.js';
import { explainClass, linkedTypes } from './explain-class.js';
import { explainComponent, explainScope } from './explain-component.js';
import { explainHelper } from './explain-helper.js';
import { explainModule } from './explain-module.js';
import type { Explanation } from './explanation.js';
import { allGroups, groupNamed, type Outcome } from './graph-groups.js';

/** One explanation for each thing of this name, which may leave out any part of a package from the left. */
export function explainName(outcome: Outcome, written: string): Explanation[] {
  const name = written.replace(/^@/, '');
  const group = groupNamed(outcome, name);
  if (group) return [explainComponent(outcome, group)];
  const generated = outcome.planned?.generated.find((each) => isCalled(`${each.packageName}.${each.name}`, name));
  const added = generated && explainGenerated(outcome, generated);
  if (added) return [added];
  const declared = declarationsCalled(outcome, name);
  const modules = defined(declared.map((type) => asModule(outcome, type)));
  const linked = [...linkedTypes(outcome, undefined).values()].filter((type) => isCalled(type.name, name));
  const classes: Type[] = uniqueBy([...declared.map(declaredType), ...linked], (type) => type.name).filter(
    (type) => !modules.some(({ declaration }) => declaration.qualifiedName === type.name),
  );
  return [
    ...modules.map((module) => explainModule(outcome, module)),
    ...classes.map((type) => explainClass(outcome, type)),
  ];
}

export function explainGenerated(outcome: Outcome, { kind, name }: Generated): Explanation | undefined {
  const group = groupNamed(outcome, name);
  if (group) return explainComponent(outcome, group);
  if (kind === 'component') return undefined;
  return kind === 'scope' ? explainScope(outcome, name) : explainHelper(outcome, name);
}

/** The simple names of the components, the other new types, the modules, and the classes that graphs know. */
export function knownNames(outcome: Outcome): string[] {
  return unique([
    ...allGroups(outcome).map(({ name }) => name),
    ...(outcome.planned?.generated ?? [])
      .filter((each) => each.kind !== 'component' && explainGenerated(outcome, each))
      .map(({ name }) => name),
    ...[...linksOf(outcome).installers.keys()].map(({ name }) => name),
    ...[...linkedTypes(outcome, undefined).keys()].map(lastSegment),
  ]);
}

/** A stack trace writes a nested class with `$`. */
function isCalled(qualified: string, name: string): boolean {
  return `.${qualified}`.replaceAll('$', '.').endsWith(`.${name}`.replaceAll('$', '.'));
}

function declarationsCalled({ analysis: { index } }: Outcome, name: string): TypeDeclaration[] {
  const words = unique([lastSegment(name), lastSegment(name.replaceAll('$', '.'))]).filter(Boolean);
  return unique(words.flatMap((word) => index.mentioning(word)))
    .filter((source) => index.canRead(source))
    .flatMap((source) => index.facts(source).types)
    .filter(({ qualifiedName }) => isCalled(qualifiedName, name));
}

function asModule({ analysis: { wirings } }: Outcome, type: TypeDeclaration): Module | undefined {
  const { sourceSet } = type.file.source;
  const wiring = wirings.find(({ program }) => program.variants[0]?.sourceSets.has(sourceSet));
  return wiring && moduleOf(wiring.program, type);
}
