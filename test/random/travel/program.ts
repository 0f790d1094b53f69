// Writes a travelling program, by wrapping the forms of its recipe around each other.
import type { Class } from '../classes.js';
import { writeCall } from '../java/calls.js';
import { moduleExpression } from '../java/creation.js';
import { Sources } from '../java/sources.js';
import { declareAll, programFrom, type Program } from '../program.js';
import { present, type Recipe } from '../recipe.js';
import { repair } from '../repair.js';
import { wiringOf, type Call, type Graph } from '../wiring.js';
import { Code, graphType, type Make, type Write } from './code.js';
import { aroundStatements } from './control.js';
import { detours, homes, needsJava8 } from './forms.js';
import { createOrPlus, makings } from './making.js';
import { arrayType, asArray, builds, converted, either, relays, type Modules, type Typed } from './modules.js';
import { travelOfCall, travelOfGraph, type CallTravel, type GraphTravel, type Step, type Steps } from './recipe.js';
import { baseScreen, deliveries, endings, screenDeliveries, wrappers } from './targets.js';
import type { Delivery, Invoke, Operation } from './targets.js';

export function travellingProgramOf(recipe: Recipe): Program {
  const wiring = wiringOf(recipe);
  repair(wiring);
  const sources = new Sources(recipe.java7 ?? false);
  const base: Class = { name: baseScreen, kind: 'abstract class', interfaces: [], fields: [] };
  const classes = wiring.classes.map((type) =>
    type.name.startsWith('Screen') ? { ...type, superclass: type.superclass ?? base } : type,
  );
  declareAll(sources, { ...wiring, classes: [...classes, base] });
  const main = new Code(sources);
  for (const root of wiring.graphs.filter(({ parent }) => !parent))
    writeVisits(main, root, undefined, wiring.graphs, recipe);
  return { ...programFrom(sources, main.lines), forms: [...main.forms] };
}

interface Taken {
  readonly form: string;
  readonly suffix: string;
}

/** The steps that the program can take, which are noted under the part that they play. */
function take(code: Code, part: string, steps: Steps): Taken[] {
  return present<Step>(steps).flatMap(({ form, shared }) => {
    if (!form || (code.sources.java7 && needsJava8.has(form))) return [];
    code.forms.add(`${part}:${form}${shared ? '(shared)' : ''}`);
    return [{ form, suffix: shared ? '' : code.fresh('') }];
  });
}

function detoured(type: string, start: Make, steps: readonly Taken[]) {
  return steps.reduce<Make>(
    (make, { form, suffix }) =>
      (code) =>
        detours[form]!({ code, type, make, suffix }),
    start,
  );
}

function writeAround(code: Code, steps: Steps, body: Write) {
  const wrap =
    (inner: Write, { form }: Taken): Write =>
    (outer) =>
      aroundStatements[form]!(outer, inner);
  take(code, 'around', steps).reduce(wrap, body)(code);
}

/** A second visit finds the caches filled, and goes the other way at the optional module. */
function writeVisits(code: Code, graph: Graph, parent: string | undefined, graphs: readonly Graph[], recipe: Recipe) {
  const travel = travelOfGraph(recipe, graph.recipe);
  const flag = code.variable('boolean', 'extra');
  const repeats = graph.recipe.twice || graph.optional;
  if (repeats) code.add(`for (final boolean ${flag} : new boolean[] {false, true}) {`);
  writeAround(code, travel.around, (body) => {
    const steps = take(body, 'graph', travel.graph);
    const made = detoured(graphType, (inner) => creation(inner, graph, travel, parent, flag), steps)(body);
    const isHome = homes.has(steps.at(-1)?.form ?? '');
    const access = isHome ? body.portable(graphType, made) : body.local(graphType, 'graph', made);
    const write = (call: Call) => writeTravellingCall(body, graph, access, call, travelOfCall(recipe, call.recipe));
    for (const call of graph.calls) if (!call.recipe.late) write(call);
    for (const child of graphs) if (child.parent === graph) writeVisits(body, child, access, graphs, recipe);
    for (const call of graph.calls) if (call.recipe.late) write(call);
  });
  if (repeats) code.add('}');
}

function creation(code: Code, graph: Graph, travel: GraphTravel, from: string | undefined, flag: string) {
  const given: Modules = {
    always: graph.given.map((one) => moduleExpression(graph, one)),
    optional: graph.optional && { module: moduleExpression(graph, graph.optional), flag },
  };
  const parent = from ? detoured(graphType, () => from, take(code, 'parent', travel.parent)) : undefined;
  const [build] = take(code, 'modules', [travel.build]);
  const steps = take(code, 'modules', travel.modules);
  const [making] = take(code, 'making', [travel.making]);
  if (!build && !making && steps.length === 0) {
    const receiver = parent?.(code);
    return either(given, (args) => createOrPlus(receiver, args));
  }
  const built: Typed = build
    ? { type: builds[build.form]!.type, make: (inner) => builds[build.form]!.write(inner, given, build.suffix) }
    : { type: arrayType, make: () => either(given, asArray) };
  const modules = steps.reduce(handedOn, built);
  return making
    ? makings[making.form]!({ code, parent, modules, suffix: making.suffix })
    : createOrPlus(parent?.(code), converted(modules, arrayType)(code));
}

function handedOn(modules: Typed, step: Taken): Typed {
  const relay = relays[step.form];
  if (!relay) return { type: modules.type, make: detoured(modules.type, modules.make, [step]) };
  return { type: relay.type, make: (code) => relay.write(code, converted(modules, relay.type)(code), step.suffix) };
}

function writeTravellingCall(outer: Code, graph: Graph, access: string, call: Call, travel: CallTravel) {
  const receiver = detoured(graphType, () => access, take(outer, 'receiver', travel.graph));
  writeAround(outer, travel.around, (code) => {
    const { kind: operation, target } = call;
    if (operation !== 'get' && operation !== 'inject') return writeCall(code, graph, receiver(code), call);
    const show = (value: string) => `Trace.show("graph ${graph.index} ${operation}", ${value});`;
    const screens: string[] = [];
    const argumentFor = (inner: Code, name: string) => {
      if (operation === 'get') return `${name}.class`;
      // It is declared outside of all forms, so that it can be shown after them.
      screens.push(inner.local(name, 'screen', `new ${name}()`));
      return screens.at(-1)!;
    };
    const argument = argumentFor(code, target!.name);
    const steps = take(code, 'delivery', present<Step>(travel.delivery).filter(fits(operation)));
    const companions = graph.calls
      .filter((other) => steps.length > 0 && other !== call && other.kind === operation)
      .map((other) => argumentFor(code, other.target!.name));

    const invoke = invocation(code, operation, travel);
    const finish: Delivery['use'] = (inner, type, value) => {
      const made = invoke(inner, receiver(inner), type, value);
      inner.add(operation === 'get' ? show(made) : `${made};`);
    };
    const wide = operation === 'get' ? 'Class<?>' : 'Object';
    const deliver =
      (use: Delivery['use'], { form, suffix }: Taken): Delivery['use'] =>
      (inner, type, given) => {
        const value = inner.portable(type, given);
        const all = () => [value, ...companions.splice(0)];
        (deliveries[form] ?? screenDeliveries[form]!)({ code: inner, type, value, wide, all, suffix, use });
      };
    const type = operation === 'get' ? `Class<${target!.name}>` : target!.name;
    const value = detoured(type, () => argument, take(code, 'target', travel.target))(code);
    steps.reduce(deliver, finish)(code, type, value);
    code.add(...screens.map(show));
  });
}

function fits(operation: Operation) {
  return ({ form = '' }: Step) => operation === 'inject' || form in deliveries;
}

function invocation(code: Code, operation: Operation, travel: CallTravel) {
  const [ending] = take(code, 'call', [travel.ending]);
  let invoke: Invoke = (graph, argument) => `${graph}.${operation}(${argument})`;
  let id = operation === 'get' ? 'G' : 'I';
  for (const { form, suffix } of ending ? [] : take(code, 'call', travel.wrappers)) {
    id += suffix ? `_${suffix}` : 'abcdefghij'[Object.keys(wrappers).indexOf(form)];
    invoke = wrappers[form]!({ code, operation, inner: invoke, id });
  }
  return (inner: Code, graph: string, type: string, value: string) =>
    ending ? endings[ending.form]!({ code: inner, operation, graph, type, value }) : invoke(graph, value);
}
