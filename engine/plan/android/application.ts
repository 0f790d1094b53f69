import { only, unique } from '../../common/collections.js';
import { assignedValues, fieldNamedBy, unitOf, usesOfField, usesOfVariable, type Program } from '../../infer/index.js';
import {
  ancestorsOf,
  contains,
  statementsOf,
  type Code,
  type Expression,
  type Field,
  type Method,
  type TypeDeclaration,
} from '../../read/index.js';
import { sitesOf } from '../components/group-components.js';
import { whyNoAndroid } from '../gradle/android-artifacts.js';
import { isJavaCopy, type Draft } from '../idioms/plan-draft.js';
import { typeOfGenerated, type Component } from '../model/graph-plans.js';
import type { WrapperRewrite } from '../result/injection-plan.js';
import { roleOf } from './android-roles.js';

/** An application that keeps its graph in a field, from which dagger.android can take it. */
export interface Application {
  readonly type: TypeDeclaration;
  readonly field: Field;
  /** It makes one graph as it starts, so however other code comes by that graph, it has the one in the field. */
  readonly isFixed: boolean;
  /** The method that makes the graph on first use and gives it out. dagger.android then has to ask that one. */
  readonly lazyMethod: Method | undefined;
  readonly component: Component;
  readonly program: Program;
}

/** Where an application creates this root component. */
export function creationInApplication(draft: Draft, { graphPlans }: Component): Expression | undefined {
  return graphPlans
    .flatMap(sitesOf)
    .find(
      ({ method }) =>
        !unitOf(method).isTest &&
        draft.programsWith(method.file).every((program) => roleOf(program, method.owner) === 'application'),
    );
}

/** The application around the call, or why it does not qualify. */
export function readApplication(draft: Draft, component: Component, call: Expression): Application | string {
  const type = call.method.owner;
  const programs = draft.programsWith(type.file);
  const [program] = programs as [Program];
  if (unitOf(type).isLibrary || unitOf(type) !== component.unit) return 'it is not in the project that builds the app';
  if (type.file.source.language !== 'java' || !draft.copiesOf(typeOfGenerated(component).name).every(isJavaCopy))
    return 'it is written in Kotlin';
  const field = holderOf(program, call);
  if (field?.owner !== type) return 'it does not keep its graph in a field of its own';
  const assigned = unique(programs.flatMap((each) => assignedValues(usesOfField(each, field))));
  const isFixed =
    only(component.graphPlans.flatMap(sitesOf)) !== undefined &&
    runsOnceAtStart(draft, call) &&
    assigned.filter(({ kind }) => kind !== 'literal').length <= (field.initializer === call ? 0 : 1);
  if (draft.decisions.sites.typing.typeOf(field.type) !== component)
    return `${field.name} can hold different components`;
  return (
    whyNoAndroid(draft.analysis.project, component.unit, draft.options.daggerVersion) ?? {
      type,
      field,
      isFixed,
      lazyMethod: isLazy(draft, program, call, field) ? call.method : undefined,
      component,
      program,
    }
  );
}

/** Whether the method is `if (graph == null) graph = ...`, and then returns the graph or is about to. */
function isLazy(draft: Draft, program: Program, call: Expression, field: Field): boolean {
  const { method } = call;
  const [guard, last, another] = statementsOf(method.body);
  const isField = (value: Expression | undefined): boolean => !!value && fieldNamedBy(program, value) === field;
  if (guard?.kind !== 'if' || guard.whenFalse || !contains(guard, call) || another || draft.isInherited(method))
    return false;
  const { condition } = guard;
  const testsField =
    condition.kind === 'operator' &&
    condition.operator === '==' &&
    condition.operands.some(isField) &&
    condition.operands.some(({ kind }) => kind === 'literal');
  const accessor = accessorFor(draft, method);
  const givesGraph = accessor
    ? !accessor.keepsTarget &&
      method.parameters.length === 1 &&
      accessor.bodies.every((each) => isField(each.call.target))
    : method.parameters.length === 0 && last?.kind === 'return' && isField(last.value);
  return testsField && givesGraph && method.thrown.length === 0;
}

type Accessor = Extract<WrapperRewrite['becomes'], { kind: 'accessor' }>;

/** What a wrapper is about to become. */
export function accessorFor({ plan }: Draft, method: Method): Accessor | undefined {
  const becomes = plan.injection.wrappers.find(({ methods }) => methods.includes(method))?.becomes;
  return becomes?.kind === 'accessor' ? becomes : undefined;
}

function runsOnceAtStart(draft: Draft, code: Code, seen: readonly Method[] = []): boolean {
  const { method } = code;
  const repeats = ancestorsOf(code).some(({ kind }) => kind === 'loop' || kind === 'forEach' || kind === 'lambda');
  if (repeats || seen.includes(method)) return false;
  if (method.kind !== 'method') return true;
  const callers = draft.usesOf(method).filter((use) => use.kind !== 'call' || use.target?.kind !== 'super');
  if (/^(onCreate|attachBaseContext)$/.test(method.name))
    return callers.every((use) => use.method.owner !== method.owner);
  const caller = only(callers);
  return (
    caller?.kind === 'call' && caller.method.owner === method.owner && runsOnceAtStart(draft, caller, [...seen, method])
  );
}

/** The field that gets the value, at once or by way of a local. */
function holderOf(program: Program, value: Expression): Field | undefined {
  const { parent } = value;
  if (value.method.field?.initializer === value) return value.method.field;
  if (parent?.kind === 'assign' && parent.value === value) return fieldNamedBy(program, parent.target);
  if (parent?.kind !== 'local') return undefined;
  const store = only(usesOfVariable(parent.variable).filter((use) => use.parent?.kind === 'assign'));
  return store && store.parent?.parent?.parent === parent.parent ? holderOf(program, store) : undefined;
}
