// Names the accessors and hooks of typed injection, and says what each call becomes.
import { only } from '../../common/collections.js';
import { finding } from '../../findings/index.js';
import { fieldNamedBy, methodsSharingSignature, typeOf, type Program, type Type } from '../../infer/index.js';
import {
  at,
  hasModifier,
  isKotlin,
  isPublic,
  isStatic,
  statementsOf,
  walk,
  type Code,
  type Expression,
  type Field,
} from '../../read/index.js';
import { programsWith } from '../calls/closed-methods.js';
import { isDocumented } from '../calls/forwarders.js';
import type { Hook } from '../calls/hook-bodies.js';
import { hookSubject, hooksOf, wrapperSubject, type PlannedWrapper, type Route } from '../calls/typed-injection.js';
import type { TypedTarget } from '../calls/typed-targets.js';
import { typeOfGenerated, type GraphType } from '../model/graph-plans.js';
import type {
  HookBody,
  InjectionHook,
  InjectionPlan,
  InjectionRewrite,
  WrapperRewrite,
} from '../result/injection-plan.js';
import type { Decisions } from './decisions.js';
import type { MethodNames } from './method-names.js';

export function planInjectionRewrites(decisions: Decisions, names: MethodNames): InjectionPlan {
  const { injection } = decisions.operations;
  const routes = new Map([...injection.forms.keys()].map((route) => [route.call, route]));
  const wrappers = new Map<PlannedWrapper | undefined, WrapperRewrite>();
  const viaOf = (call: Expression<'call'>): WrapperRewrite | undefined => wrappers.get(routes.get(call)?.via);
  for (const wrapper of injection.wrappers) {
    const { methods, position, ties } = wrapper;
    const becomes = replacementFor(decisions, wrapper, viaOf) ?? accessorFor(decisions, names, wrapper, viaOf);
    wrappers.set(wrapper, { subject: wrapperSubject(wrapper), methods, position, ties, becomes });
  }
  const hooks = new Map(hooksOf(injection).map((hook) => [hook, hookRewrite(names, hook)]));
  const calls = [...injection.forms].flatMap(([{ call, receiver }, form]): InjectionRewrite[] => {
    const common = { call, via: viaOf(call) };
    if (form.kind === 'typed') return [{ ...common, kind: 'typed', cast: castFor(receiver, form.target) }];
    if (form.kind === 'hook') return [{ ...common, kind: 'hook', hook: hooks.get(form.hook) as InjectionHook }];
    return form.kind === 'dispatch' ? [{ ...common, kind: 'dispatch' }] : [];
  });
  return { wrappers: [...wrappers.values()], hooks: [...hooks.values()], calls };
}

function castFor(receiver: GraphType, { on }: TypedTarget): Type | undefined {
  return on === receiver ? undefined : typeOfGenerated(on);
}

function hookRewrite(names: MethodNames, hook: Hook): InjectionHook {
  const [{ receiver }] = hook.calls as [Route];
  const bodies = [...hook.bodies].map(([owner, body]): HookBody =>
    typeof body === 'string' ? { owner, kind: body } : { owner, kind: 'typed', cast: castFor(receiver, body) },
  );
  return {
    subject: hookSubject(hook),
    name: names.add([hook.base], ['injectFrom', `injectFrom${receiver.name}`]),
    parameter: typeOfGenerated(receiver),
    isPrivate: hook.isPrivate,
    bodies: bodies as [HookBody],
  };
}

type ViaOf = (call: Expression<'call'>) => WrapperRewrite | undefined;

function accessorFor(
  { findings }: Decisions,
  names: MethodNames,
  { methods, forwardings, keepsTarget, receiver }: PlannedWrapper,
  viaOf: ViaOf,
): WrapperRewrite['becomes'] {
  // A method such as `init(target, modules)` is called for more than the component, and its name has to say so.
  const doesMore = forwardings.some(
    ({ call: { method }, statements }) =>
      !/inject/i.test(method.name) && statementsOf(method.body).length > statements.length,
  );
  const name = names.accessor(methods, keepsTarget, doesMore);
  for (const method of methods.filter(isDocumented))
    findings.push(
      finding('outdatedComment', at(method), `${method.name}() becomes ${name}(), which returns the component`),
    );
  const bodies = forwardings.map(({ call, statements }) => {
    const via = viaOf(call);
    return { call, statements, via, toSuper: !via && call.target?.kind === 'super' };
  });
  return { kind: 'accessor', name, type: typeOfGenerated(receiver), keepsTarget, bodies };
}

/** A wrapper that does nothing but read a field needs no accessor where its callers have another way to that field. */
function replacementFor(
  { layout, sites }: Decisions,
  { methods, forwardings, callers, keepsTarget, receiver }: PlannedWrapper,
  viaOf: ViaOf,
): WrapperRewrite['becomes'] | undefined {
  const [method, forwarding] = [only(methods), only(forwardings)];
  if (!method || !forwarding || keepsTarget || viaOf(forwarding.call) || method.parameters.length > 1) return undefined;
  if (method.thrown.length > 0) return undefined;
  const programs = programsWith(layout.wirings, method);
  const read = forwarding.call.target as Expression;
  const field = ownField(programs, read);
  if (!field || statementsOf(method.body).length > forwarding.statements.length) return undefined;

  const isOwner = (program: Program, value: Expression): boolean => {
    const type = typeOf(program, value);
    return type?.declaration === method.owner && !type.variable;
  };
  const canRead = ({ target, method: caller }: Expression<'call'>): boolean =>
    (!target || (read.kind === 'name' && programs.every((program) => isOwner(program, target)))) &&
    caller.owner === method.owner &&
    !caller.isExtension &&
    ![...caller.parameters, ...walk(caller.body).flatMap(variablesOf)].some(({ name }) => name === field.name);
  // An initializer may stand before the field, which Java forbids it to name then.
  if (callers.every((call) => canRead(call) && call.method.kind !== 'initializer')) return { kind: 'field', read };

  const getter = method.owner.methods.find((each) => {
    const [statement, another] = each.parameters.length === 0 && each.kind === 'method' ? statementsOf(each.body) : [];
    return (
      statement?.kind === 'return' &&
      !another &&
      ownField(programs, statement.value) === field &&
      isStatic(each) === isStatic(method) &&
      (isPublic(each) || (hasModifier(method, 'private') && !isKotlin(method))) &&
      !each.isImplied &&
      each.thrown.length === 0 &&
      layout.wirings.some(({ code }) => code.mentions.some((mention) => mention === each.returnType)) &&
      sites.typing.typeOf(each.returnType as object) === receiver &&
      programs.every((program) => methodsSharingSignature(program, each).length === 1)
    );
  });
  return getter && callers.every(({ target, method: { owner } }) => target ?? !owner.outer) && !isKotlin(method)
    ? { kind: 'getter', getter }
    : undefined;
}

function variablesOf(code: Code): readonly { readonly name: string }[] {
  return code.kind === 'lambda' ? code.parameters : 'variable' in code && code.variable ? [code.variable] : [];
}

function ownField(programs: readonly Program[], value: Expression | undefined): Field | undefined {
  const isOwn = value?.kind === 'name' || (value?.kind === 'member' && value.target.kind === 'this');
  return isOwn && value.start < value.end ? only(programs.map((program) => fieldNamedBy(program, value))) : undefined;
}
