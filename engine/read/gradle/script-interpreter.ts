import type { Span } from '../../common/project-file.js';
import { UserError } from '../../findings/index.js';
import { limits } from '../files/reading-limits.js';
import { joinPieces, plainText, usedAt, writtenText, type Text } from '../project/traced-text.js';
import type { Action, GradleProject } from './gradle-project.js';
import type { Script } from './script-parser.js';
import type { NodeOf, ScriptArgument, ScriptNode } from './script-syntax.js';
import {
  asText,
  dictionary,
  either,
  holds,
  list,
  stringOf,
  truth,
  unknown,
  type Closure,
  type Dictionary,
  type Model,
  type ScriptScope,
  type ScriptValue,
} from './script-values.js';
import { callOnValue, negate, operate } from './value-methods.js';

/** Where in the flow of a script the interpreter is. */
type Flow = Pick<Action, 'isConditional' | 'conditions' | 'within'>;

export interface Site {
  readonly node: ScriptNode;
  readonly scope: ScriptScope;
}

/**
 * Runs build scripts as far as their text decides, and does both where it does not. It has no effect on the machine.
 * This half knows Groovy and Kotlin; `GradleInterpreter` adds what Gradle's objects do.
 */
export abstract class Interpreter {
  /** Every string and map that was computed, among which are all coordinates. */
  computed = new Set<Text | Dictionary>();
  readonly visited = new Set<ScriptNode>();
  /** The classes of `buildSrc`. */
  readonly classes = new Map<string, ScriptValue>();
  protected flow: Flow = { isConditional: false, conditions: [], within: undefined };
  stepLimit: number = limits.scriptSteps;
  protected steps = 0;
  private readonly running = new Set<ScriptNode | Script>();

  protected abstract read(model: Model, name: string, isImplicit: boolean): ScriptValue;
  protected abstract write(model: Model, name: string, operator: string, value: ScriptValue, site: Site): void;
  protected abstract send(model: Model, name: string, args: readonly ScriptValue[], site: Site): ScriptValue;
  /** The value behind a name that could also have been the start of a longer one. */
  protected abstract settle(value: ScriptValue): ScriptValue;

  run(script: Script, project: GradleProject): void {
    const scope = this.scopeOf(script, project);
    // Functions may be called above their declaration.
    for (const node of script.body)
      if (node.kind === 'declare' && node.value.kind === 'closure') this.evaluate(node, scope);
    this.guarded(script, () => this.block(script.body, scope));
  }

  /** Makes the classes and top-level constants of a `buildSrc` file known to all scripts. */
  declareGlobals(script: Script, project: GradleProject): void {
    const declarations = script.body.filter(({ kind }) => kind === 'class' || kind === 'declare');
    this.block(declarations, { ...this.scopeOf(script, project), variables: this.classes });
  }

  /** What an expression would be at the top level of a project's script. It does not count as computed. */
  preview(node: ScriptNode, script: Script, project: GradleProject): ScriptValue {
    const { computed } = this;
    this.computed = new Set();
    const value = this.evaluate(node, this.scopeOf(script, project));
    this.computed = computed;
    return value;
  }

  scopeOf(script: Script, project: GradleProject): ScriptScope {
    return { script, project, parent: undefined, variables: new Map(), delegate: project.model };
  }

  invoke({ node, scope }: Closure, args: readonly ScriptValue[], delegate = scope.delegate): ScriptValue {
    this.steps++;
    const variables = new Map(node.parameters.map((name, index) => [name, args[index] ?? unknown]));
    const project = delegate.kind === 'model' && delegate.path.length === 0 ? delegate.project : scope.project;
    return this.guarded(node, () => this.block(node.body, { ...scope, parent: scope, variables, delegate, project }));
  }

  evaluate(node: ScriptNode, scope: ScriptScope): ScriptValue {
    if (++this.steps > this.stepLimit) {
      throw new UserError(
        `${scope.script.file.path} takes more than the limit of ${this.stepLimit} steps to read. If it does not declare Dagger, exclude it in dagger-migrate.json.`,
      );
    }
    this.visited.add(node);
    const value = this.compute(node, scope);
    this.steps += weightOf(value);
    if (node.kind !== 'name' && node.kind !== 'member' && node.kind !== 'index') {
      if (value.kind === 'text' || value.kind === 'map') this.computed.add(value);
    }
    return value;
  }

  protected inFlow<Result>(change: Partial<Flow>, work: () => Result): Result {
    const before = this.flow;
    this.flow = { ...before, ...change };
    const result = work();
    this.flow = before;
    return result;
  }

  protected store(variables: Map<string, ScriptValue>, name: string, operator: string, value: ScriptValue): void {
    const old = variables.get(name);
    const result = operator === '=' ? value : operate(operator.charAt(0), old ?? unknown, value);
    variables.set(name, this.flow.isConditional ? either(old, result) : result);
  }

  protected spanOf({ node, scope }: Site): Span {
    return { file: scope.script.file, start: node.start, end: node.end };
  }

  /** Recursion is cut off, as its end could not be decided anyway. */
  private guarded(node: ScriptNode | Script, work: () => ScriptValue): ScriptValue {
    if (this.running.has(node) || this.running.size > 100) return unknown;
    this.running.add(node);
    const result = work();
    this.running.delete(node);
    return result;
  }

  private block(body: readonly ScriptNode[], scope: ScriptScope): ScriptValue {
    let last = unknown;
    for (const node of body) {
      last = this.evaluate(node, scope);
      // A bare name declares a flavor, a configuration or a plugin.
      if (node.kind === 'name' && last.kind === 'model' && scope.delegate.kind === 'model') {
        if (scope.delegate.path.length > 0) this.send(scope.delegate, node.name, [], { node, scope });
      }
      if (node.kind === 'return') break;
    }
    return last;
  }

  private compute(node: ScriptNode, scope: ScriptScope): ScriptValue {
    const { file } = scope.script;
    switch (node.kind) {
      case 'string':
        return this.template(node, scope);
      case 'number':
        return writtenText({ file, start: node.start, end: node.end });
      case 'name':
        return this.levelConstant(node, scope) ?? this.lookUp(node.name, scope);
      case 'member':
        return this.levelConstant(node, scope) ?? this.member(this.evaluate(node.target, scope), node.name);
      case 'index':
        return this.member(this.evaluate(node.target, scope), stringOf(this.evaluate(node.index, scope)) ?? '*');
      case 'call':
        return this.call(node, scope);
      case 'collection':
        return node.isMap ? this.entries(node.items, scope) : list(this.arguments(node.items, scope));
      case 'closure':
        return { kind: 'closure', node, scope };
      case 'not':
        return truth(negate(holds(this.evaluate(node.value, scope))));
      case 'return':
        return this.evaluate(node.value, scope);
      case 'binary':
        return this.binary(node, scope);
      case 'assign':
        return this.assign(node, scope);
      case 'declare':
        scope.variables.set(
          node.name,
          node.isDelegated ? this.delegated(node, scope) : this.evaluate(node.value, scope),
        );
        return unknown;
      case 'class': {
        const members = dictionary();
        (scope.parent ? scope.variables : this.classes).set(node.name, members);
        this.block(node.body, { ...scope, parent: scope, variables: members.entries });
        return unknown;
      }
      case 'if':
        return this.branch(node, scope);
      case 'opaque':
        return unknown;
    }
  }

  private template(node: NodeOf<'string'>, scope: ScriptScope): Text {
    const { file } = scope.script;
    const texts = node.parts.map(({ start, end, escaped, value }) => {
      if (value === undefined) return escaped === undefined ? writtenText({ file, start, end }) : plainText(escaped);
      return usedAt(asText(this.settle(this.evaluate(value, scope))), { file, start, end, before: '', after: '' });
    });
    return joinPieces(texts.flatMap(({ pieces }) => pieces));
  }

  private levelConstant({ name, end }: NodeOf<'name' | 'member'>, { script }: ScriptScope): Text | undefined {
    return /^VERSION_\d/.test(name) ? writtenText({ file: script.file, start: end - name.length, end }) : undefined;
  }

  /** Evaluates a node so that, if it is a variable, a quoted literal can be put in its place. */
  private operand(node: ScriptNode, scope: ScriptScope, mustBeText: boolean): ScriptValue {
    const value = this.settle(this.evaluate(node, scope));
    if (node.kind === 'string' || node.kind === 'number' || (value.kind !== 'text' && !mustBeText)) return value;
    const quote = scope.script.dialect === 'kotlin' || scope.script.file.path.endsWith('.java') ? '"' : "'";
    const text = asText(value);
    const isJoined = node.kind === 'binary' && node.operator === '+';
    return isJoined ? text : usedAt(text, { ...this.spanOf({ node, scope }), before: quote, after: quote });
  }

  private binary(node: NodeOf<'binary'>, scope: ScriptScope): ScriptValue {
    const { operator, left, right } = node;
    if (operator !== '+') {
      const [target, value] = [this.evaluate(left, scope), this.evaluate(right, scope)];
      // Most other lists that Gradle hands out are copies, to which appending does nothing.
      if (operator === '<<' && target.kind === 'model' && target.path.at(-1) === 'compilerArgs') {
        this.write({ ...target, path: target.path.slice(0, -1) }, 'compilerArgs', '+=', this.settle(value), {
          node,
          scope,
        });
      }
      return operate(operator, target, value);
    }
    const first = this.operand(left, scope, false);
    // The start of a longer string is no value of its own.
    if (first.kind === 'text' && left.kind !== 'name') this.computed.delete(first);
    return operate(operator, first, this.operand(right, scope, first.kind === 'text'));
  }

  private branch({ condition, yes, no }: NodeOf<'if'>, scope: ScriptScope): ScriptValue {
    const answer = holds(this.evaluate(condition, scope));
    const isConditional = this.flow.isConditional || answer === undefined;
    const conditions = [...this.flow.conditions, this.spanOf({ node: condition, scope })];
    const first =
      answer === false ? undefined : this.inFlow({ isConditional, conditions }, () => this.block(yes, scope));
    if (answer === true) return first ?? unknown;
    const second = this.inFlow({ isConditional }, () => this.block(no, scope));
    return first === undefined ? second : either(second, first);
  }

  private holder(name: string, scope: ScriptScope | undefined): Map<string, ScriptValue> | undefined {
    if (scope === undefined) return undefined;
    if (scope.variables.has(name)) return scope.variables;
    const { delegate } = scope;
    return delegate.kind === 'map' && delegate.entries.has(name) ? delegate.entries : this.holder(name, scope.parent);
  }

  private lookUp(name: string, scope: ScriptScope): ScriptValue {
    if (name === 'true' || name === 'false') return truth(name === 'true');
    return this.holder(name, scope)?.get(name) ?? this.classes.get(name) ?? this.read(this.modelOf(scope), name, true);
  }

  private modelOf({ delegate, project }: ScriptScope): Model {
    return delegate.kind === 'model' ? delegate : project.model;
  }

  private member(target: ScriptValue, name: string): ScriptValue {
    if (target.kind === 'model') return this.read(target, name, false);
    if (target.kind === 'map') return target.entries.get(name) ?? unknown;
    if (target.kind !== 'list') return callOnValue(target, name, [], () => unknown) ?? unknown;
    if (/^\d+$/.test(name)) return target.items[Number(name)] ?? unknown;
    return list(target.items.map((item) => (item.kind === 'list' ? unknown : this.member(item, name))));
  }

  /** The receiver and the name that a call or an assignment goes to. */
  private receiver(node: ScriptNode, scope: ScriptScope): [ScriptValue, string] {
    if (node.kind === 'member') return [this.evaluate(node.target, scope), node.name];
    if (node.kind === 'index')
      return [this.evaluate(node.target, scope), stringOf(this.evaluate(node.index, scope)) ?? '*'];
    const name = node.kind === 'name' ? node.name : (stringOf(this.evaluate(node, scope)) ?? '*');
    const entries = this.holder(name, scope);
    return [entries ? { kind: 'map', entries } : scope.delegate, name];
  }

  private assign(node: NodeOf<'assign'>, scope: ScriptScope): ScriptValue {
    const value = this.settle(this.evaluate(node.value, scope));
    const [receiver, name] = this.receiver(node.target, scope);
    for (const target of receiver.kind === 'list' ? receiver.items : [receiver]) {
      if (target.kind === 'map') this.store(target.entries, name, node.operator, value);
      if (target.kind === 'model') this.write(target, name, node.operator, value, { node, scope });
    }
    return value;
  }

  /** Kotlin's `val name by extra(…)`, `by project` and `by creating { … }`. */
  private delegated({ name, value: node }: NodeOf<'declare'>, scope: ScriptScope): ScriptValue {
    const [receiver, method] = this.receiver(node.kind === 'call' ? node.callee : node, scope);
    const args = node.kind === 'call' ? this.arguments(node.args, scope) : [];
    const model = receiver.kind === 'model' ? receiver : this.modelOf(scope);
    if (method.endsWith('ing')) return this.send(model, 'create', [plainText(name), ...args], { node, scope });
    const [first] = args;
    const value = first?.kind === 'closure' ? this.invoke(first, []) : first;
    if (value) this.store(model.project.properties.entries, name, '=', value);
    return model.project.property(name) ?? unknown;
  }

  private entries(items: readonly ScriptArgument[], scope: ScriptScope): Dictionary {
    const named = items.flatMap(({ name, value }) => (name === undefined ? [] : [{ name, value }]));
    const map = dictionary(named.map(({ name, value }) => [name, this.operand(value, scope, name === 'version')]));
    this.computed.add(map);
    return map;
  }

  private arguments(items: readonly ScriptArgument[], scope: ScriptScope): ScriptValue[] {
    const plain = items.filter(({ name }) => name === undefined).map(({ value }) => this.operand(value, scope, false));
    return plain.length < items.length ? [this.entries(items, scope), ...plain] : plain;
  }

  private call(node: NodeOf<'call'>, scope: ScriptScope): ScriptValue {
    const [receiver, name] = this.receiver(node.callee, scope);
    const args = this.arguments(node.args, scope);
    if (receiver.kind === 'model') return this.send(receiver, name, args, { node, scope });
    if (receiver.kind === 'map') {
      const property = name.replace(/^[gs]et(.)/, (_, first: string) => first.toLowerCase());
      const held = receiver.entries.get(name) ?? receiver.entries.get(property);
      if (held?.kind === 'closure') return this.invoke(held, args);
      if (held && name.startsWith('set')) this.store(receiver.entries, property, '=', args[0] ?? unknown);
      if (held && (property !== name || args.length === 0)) return held;
      // A variable does not hide the method of the same name.
      if (node.callee.kind !== 'member') return this.send(this.modelOf(scope), name, args, { node, scope });
    }
    const result = callOnValue(receiver, name, args, (closure, values) => this.invoke(closure, values));
    if (result) return result;
    for (const closure of args.filter((arg) => arg.kind === 'closure')) {
      this.inFlow({ isConditional: true }, () => this.invoke(closure, []));
    }
    return unknown;
  }
}

/** Whatever is done with a value takes time and memory by its size. */
function weightOf(value: ScriptValue): number {
  if (value.kind === 'list') return value.items.length >> 4;
  if (value.kind === 'map') return value.entries.size >> 6;
  return value.kind === 'text' ? (value.pieces.length >> 2) + (value.text.length >> 8) : 0;
}
