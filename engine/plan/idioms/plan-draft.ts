import { unique } from '../../common/collections.js';
import { finding, type Finding, type FindingName } from '../../findings/index.js';
import {
  callersOf,
  isPartOf,
  methodsSharingSignature,
  type Analysis,
  type Module,
  type Program,
} from '../../infer/index.js';
import {
  at,
  isOverride,
  type Code,
  type Declaration,
  type Expression,
  type FileFacts,
  type Method,
  type TypeDeclaration,
} from '../../read/index.js';
import type { Decisions } from '../declarations/decisions.js';
import type { Generated, GraphPlan } from '../model/graph-plans.js';
import { firstFree } from '../model/java-names.js';
import type { PlanOptions } from '../model/plan-options.js';
import { isUsedIn } from '../names/name-types.js';
import type { Planned } from '../plain/plain-plan.js';
import type { IdiomKind, IdiomPlan } from '../result/idiom-plan.js';
import type { Placed } from '../result/plan-parts.js';
import type { GraphDeclaration } from '../result/plan.js';

export function subjectOf({ file, qualifiedName }: TypeDeclaration): string {
  return `${file.source.path}#${qualifiedName}`;
}

/** A finished plain plan, which one idiom after another revises. An idiom checks all it needs before it revises. */
export class Draft {
  plan: Planned['plan'];
  findings: Finding[];
  readonly decisions: Decisions;
  readonly generated: Generated[];
  readonly idioms: IdiomPlan = {
    handovers: [],
    staticMethods: [],
    emptySets: [],
    emptyModules: [],
    viewModels: [],
    applications: [],
    injections: [],
  };
  /** Constructors, fields and providers that go. */
  readonly removed = new Set<Declaration>();
  /** The ids of the keys under which components now bind values that no provider had. */
  readonly newKeys = new Map<GraphPlan, Set<string>>();

  constructor(
    readonly analysis: Analysis,
    readonly options: PlanOptions,
    readonly plain: Planned,
  ) {
    // Providers whose @Binds is declined stay providers, and are open to the other idioms.
    const binds = plain.plan.binds.filter(
      ({ module }) => !options.declined?.has(`binds:${subjectOf(module.declaration)}`),
    );
    this.plan = { ...plain.plan, binds };
    this.decisions = plain.decisions;
    this.findings = [...plain.findings];
    this.generated = [...plain.generated];
  }

  isDeclined(kind: IdiomKind, subject: string): boolean {
    return this.options.declined?.has(`${kind}:${subject}`) ?? false;
  }

  note(name: FindingName, place: Code | Declaration, message: string): void {
    this.findings.push(finding(name, at(place), message));
  }

  revise(parts: Partial<Planned['plan']>): void {
    this.plan = { ...this.plan, ...parts };
  }

  reviseDeclarations(revise: (declaration: GraphDeclaration) => GraphDeclaration): void {
    const declarations = this.plan.declarations.map((copy) => ({ ...copy, declaration: revise(copy.declaration) }));
    this.revise({ declarations });
  }

  copiesOf(typeName: string): Placed<GraphDeclaration>[] {
    return this.plan.declarations.filter(({ declaration }) => declaration.type.name === typeName);
  }

  programsWith({ source }: FileFacts): Program[] {
    return this.decisions.layout.wirings.map(({ program }) => program).filter((each) => isPartOf(each, source));
  }

  plansWith({ declaration }: Module): GraphPlan[] {
    return this.decisions.layout.graphPlans.filter(({ graph }) =>
      graph.modules.some((each) => each.declaration === declaration),
    );
  }

  get modules(): Module[] {
    return this.plan.modules.filter((module) => this.mayRevise(module));
  }

  /** Whether some component has the module, and no code in a language other than Java or Kotlin names it. */
  mayRevise(module: Module): boolean {
    return (
      this.plansWith(module).length > 0 &&
      this.analysis.index
        .mentioning(module.declaration.name)
        .every(({ language }) => language === 'java' || language === 'kotlin')
    );
  }

  isJava({ name, file }: Declaration): boolean {
    return [file.source, ...this.analysis.index.mentioning(name)].every(({ language }) => language === 'java');
  }

  /** All that calls the method, or may. */
  usesOf(method: Method): Expression[] {
    return unique(
      this.programsWith(method.file).flatMap((program) => {
        const { calls, possibleCalls, references } = callersOf(program, method);
        return [...calls, ...possibleCalls, ...references];
      }),
    );
  }

  isInherited(method: Method): boolean {
    return (
      isOverride(method) ||
      this.programsWith(method.file).some((program) => methodsSharingSignature(program, method).length > 1)
    );
  }

  /** A new type beside a component. The user can rename it like any other. */
  addType(beside: Generated, candidates: readonly string[]): Generated {
    const { index, config } = this.analysis;
    const id = firstFree(
      candidates,
      (name) => isUsedIn(index, name) || this.generated.some((other) => other.id === name),
    );
    const { packageName, unit, model } = beside;
    const name = this.options.names?.[id] ?? config.names[id] ?? id;
    const type: Generated = { kind: 'helper', id, name, packageName, unit, model };
    this.generated.push(type);
    return type;
  }
}

export function isJavaCopy({ dialect }: Placed<unknown>): boolean {
  return dialect === 'java';
}
