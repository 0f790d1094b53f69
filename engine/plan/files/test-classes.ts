// A test that declares modules of its own is the place for their component, as it would be in code written for Dagger 2.
import { defined, groupBy, only, unique } from '../../common/collections.js';
import { findAnnotation, names, subtypesOf, type Program } from '../../infer/index.js';
import { dialectOf, isPublic, nesting, parentOf, wordsIn, type TypeDeclaration } from '../../read/index.js';
import type { Planned } from '../plain/plain-plan.js';
import type { Placed } from '../result/plan-parts.js';
import type { GraphDeclaration, TestNesting } from '../result/plan.js';

type Copy = Placed<GraphDeclaration>;

/** A component that the user has named keeps a file of that name. */
export function nestInTests(planned: Planned): Planned {
  const { plan, layout } = planned;
  const copies = groupBy(plan.declarations, ({ id }) => id);
  const deleted = new Set(plan.idioms?.emptyModules.map(({ module }) => module.declaration));
  const hosted = layout.components.flatMap(({ id, name, unit, graphPlans }) => {
    const copy = only(copies.get(id) ?? []);
    const programs = unique(graphPlans.map(({ graph }) => graph.program));
    const test = copy && unit.isTest && name === id ? testFor(copy, programs) : undefined;
    return copy && test ? { copy, test } : [];
  });
  const testNestings = [...groupBy(hosted, ({ test }) => test)].flatMap(([test, own]) => {
    const taken = new Set([...wordsIn(test.file.source.text, false), ...own.map(({ copy }) => copy.id)]);
    return own.map(({ copy: { id, declaration } }): TestNesting => {
      const short = own.length === 1 ? 'Component' : id.startsWith(test.name) ? id.slice(test.name.length) : id;
      const isFree = /^\p{Lu}/u.test(short) && !taken.has(short);
      const members = modulesOf(declaration).flatMap((module) => nesting(module).filter(({ outer }) => outer === test));
      return {
        inner: { id, type: declaration.type },
        test,
        name: isFree ? short : id,
        // A Kotlin class without a body may get one at that very place.
        after: members.findLast((member) => !deleted.has(member) && member.bodyRange.start < member.bodyRange.end),
      };
    });
  });
  const tests = new Map(testNestings.map(({ inner, test }) => [inner.id, test]));
  const declarations = plan.declarations.map((copy) => {
    const test = tests.get(copy.id);
    return test ? { ...copy, paths: [test.file.source.path] } : copy;
  });
  return { ...planned, plan: { ...plan, declarations, testNestings } };
}

function modulesOf({ modules }: GraphDeclaration): TypeDeclaration[] {
  return defined(modules.map(({ declaration }) => declaration));
}

/** The class beside the component's file that its modules are nested in. */
function testFor({ id, paths, declaration, dialect }: Copy, programs: readonly Program[]): TypeDeclaration | undefined {
  const outers = modulesOf(declaration)
    .filter(({ outer }) => outer)
    .map((module) => nesting(module).at(-1) as TypeDeclaration)
    .filter(({ file }) => paths.every((path) => parentOf(path) === parentOf(file.source.path)));
  const test = only(outers) ?? only(outers.filter(({ name }) => id.startsWith(name)));
  // A subclass would inherit the nested type, in the place of whatever that name means to it now.
  const fits =
    test?.kind === 'class' &&
    isPublic(test) &&
    dialectOf(test) === dialect &&
    test.file.packageName === declaration.type.packageName &&
    programs.every(
      (program) =>
        !findAnnotation(program, test, names.module) && subtypesOf(program, test).every((each) => each === test),
    );
  return fits ? test : undefined;
}
