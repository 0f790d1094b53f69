import { finding, type Finding } from '../../findings/index.js';
import {
  annotationName,
  dependencyOf,
  findAnnotation,
  isPartOf,
  names,
  resolveType,
  sourcesMentioning,
  type Dependency,
  type Module,
  type Program,
} from '../../infer/index.js';
import {
  at,
  hasModifier,
  isAbstract,
  isStatic,
  nesting,
  within,
  type Annotation,
  type Declaration,
} from '../../read/index.js';
import { hasUncopyableQualifier } from '../bindings/resolve-bindings.js';
import type { Decisions } from '../declarations/decisions.js';
import { usedClasses, type ProcessedClass } from '../declarations/injected-classes.js';
import type { SharedModule } from '../declarations/provider-changes.js';
import type { Layout } from '../model/graph-plans.js';
import type { Repair } from '../result/plan-parts.js';
import type { Plan } from '../result/plan.js';
import {
  injectAnnotation,
  injectRules,
  jakartaInject,
  moduleRules,
  providerRules,
  requestRules,
  type Rule,
} from './dagger2-rules.js';

export interface Rejected {
  readonly repairs: readonly Repair[];
  readonly findings: readonly Finding[];
}

/** Holds all that Dagger 2's processor will see to its rules. A declaration is reported for the first that blocks. */
export function checkDeclarations(
  { layout, pinned, visibility }: Decisions,
  classes: readonly ProcessedClass[],
  modules: readonly SharedModule[],
): Rejected {
  const repairs: Repair[] = [];
  const findings: Finding[] = [];
  const check = <Subject>(
    rules: readonly Rule<Subject>[],
    program: Program,
    subject: Subject,
    declaration: Declaration,
    label = declaration.name,
  ): void => {
    for (const { applies, repair, problem, remedy } of rules) {
      if (!applies(subject, program)) continue;
      const repaired = repair?.(subject, program);
      if (!repaired)
        return void findings.push(finding('unsupportedInjection', at(declaration), `${label} ${problem}`, { remedy }));
      repairs.push(repaired);
    }
  };
  const forRequests = [...requestRules, uncopyableQualifier(pinned)];
  for (const { program, type } of classes) {
    for (const member of [...type.fields, ...type.methods.filter(({ kind }) => kind !== 'initializer')]) {
      if (!injectAnnotation(program, member)) continue;
      check(injectRules, program, member, member, `@Inject ${member.name}`);
      // A static field and the constructor of an abstract class lose their @Inject.
      const staysInjected = member.kind === 'field' ? !isStatic(member) : !isAbstract(type);
      for (const request of !staysInjected ? [] : member.kind === 'field' ? [member] : member.parameters)
        check(forRequests, program, dependencyOf(program, request), request);
    }
  }
  const forModules = [...moduleRules, privateModule(visibility.widened)];
  for (const { module } of modules) {
    const { program } = module;
    check(forModules, program, module, module.declaration);
    for (const provider of module.providers) {
      check(providerRules, program, provider, provider.method, `${provider.method.name}()`);
      for (const request of provider.dependencies) check(forRequests, program, request, request.declaration);
    }
  }
  return { repairs, findings: [...findings, ...jakartaFindings(layout, modules)] };
}

/** The fields that a component sets are pinned, which leaves the idle ones. */
function uncopyableQualifier(pinned: Decisions['pinned']): Rule<Dependency> {
  return {
    problem:
      'has a qualifier with a number too large for an int, which Dagger 2 cannot copy into the code it generates',
    applies: (request) => hasUncopyableQualifier(request) && !pinned.has(request.declaration),
    remedy: 'Take the value as a parameter of an @Inject constructor, or give the key a smaller number.',
  };
}

/** The modules that a component installs are widened, which leaves the idle ones. */
function privateModule(widened: Plan['widened']): Rule<Module> {
  return {
    problem: 'is a private module, or is in a private class',
    applies: ({ declaration }) =>
      nesting(declaration).some((level) => hasModifier(level, 'private') && !widened.has(level)),
    remedy: 'Remove private from the class.',
  };
}

/** Only what a component uses can change its meaning. */
function jakartaFindings(layout: Layout, modules: readonly SharedModule[]): Finding[] {
  return layout.wirings.flatMap(({ program }) => {
    if (sourcesMentioning(program, 'jakarta').length === 0) return [];
    const isJakarta = (annotation: Annotation): boolean => {
      const { name, declaration } = resolveType(program, annotation.type);
      const has = (meta: string): boolean => !!declaration && !!findAnnotation(program, declaration, meta);
      return (
        name.startsWith('jakarta.inject.') ||
        ['Scope', 'Qualifier'].some((meta) => has(`jakarta.inject.${meta}`) && !has(`javax.inject.${meta}`))
      );
    };
    const members = usedClasses(layout, ['class', 'members'])
      .flatMap(({ fields, methods }) => [...fields, ...methods])
      .filter((member) => injectAnnotation(program, member));
    const providers = modules.flatMap(({ module }) => module.providers.map(({ method }) => method));
    const declarations: Declaration[] = [
      ...usedClasses(layout, ['class']),
      ...modules.map(({ module }) => module.declaration),
      ...[...members, ...providers].flatMap((member) => [
        member,
        ...(member.kind === 'field' ? [] : member.parameters),
      ]),
    ];
    return declarations
      .filter(({ file }) => isPartOf(program, file.source))
      .flatMap((declaration) =>
        declaration.annotations
          .filter(isJakarta)
          // Beside javax's @Inject, the other one adds nothing.
          .filter(
            (each) =>
              annotationName(program, each) !== jakartaInject || !findAnnotation(program, declaration, names.inject),
          )
          .map((each) =>
            finding(
              'jakartaAnnotation',
              within(declaration.file, each),
              `@${each.type.name} on ${declaration.name} means nothing to Dagger 1, and would to Dagger 2`,
            ),
          ),
      );
  });
}
