// What the forms write Java with. Every variable of a program has a name of its own, so any piece of code can be
// moved into another method or class: the variables that it mentions go with it.
import type { Lines, Sources } from '../java/sources.js';

export const graphType = 'ObjectGraph';
/** Conditions whose value only a run shows. */
export const [yes, no] = ['!Trace.isOff()', 'Trace.isOff()'];

export type Write = (code: Code) => void;
/** Writes the statements that a value needs, and returns an expression for it that declares no variable. */
export type Make = (code: Code) => string;

/** One use of a form. */
export interface Site {
  readonly code: Code;
  readonly type: string;
  readonly make: Make;
  /** Ends the name of a helper. It is empty if this site shares its helpers with others. */
  readonly suffix: string;
}

/** Takes a value on a detour, and returns an expression for it. */
export type Form = (site: Site) => string;

interface Variable {
  readonly type: string;
  readonly name: string;
  readonly changes: boolean;
}

/** The statements of a block that is being written. */
export class Code {
  readonly lines: string[] = [];

  constructor(
    readonly sources: Sources,
    /** The names of the forms that the program has used. */
    readonly forms = new Set<string>(),
    private readonly variables: Variable[] = [],
  ) {}

  add(...lines: Lines) {
    this.lines.push(...lines);
  }

  fresh(name: string) {
    return this.sources.fresh(name);
  }

  /** A key that no other site uses. */
  key() {
    return `"${this.fresh('key')}"`;
  }

  /** Names a variable that the caller declares, such as a parameter. */
  variable(type: string, name: string, changes = false) {
    this.variables.push({ type, name: this.fresh(name), changes });
    return this.variables.at(-1)!.name;
  }

  local(type: string, name: string, value: string | Lines) {
    const variable = this.variable(type, name);
    this.add(`final ${type} ${variable} = ${[value].flat().join('\n')};`);
    return variable;
  }

  changing(type: string, value?: string) {
    const variable = this.variable(type, nameFor(type), true);
    this.add(`${type} ${variable}${value ? ` = ${value}` : ''};`);
    return variable;
  }

  /** An expression that means the same in a lambda, an anonymous class or another method. */
  portable(type: string, value: string) {
    const isBound = /\bthis\b/.test(value) || mentioned(this.variables, [value]).some(({ changes }) => changes);
    return isBound ? this.local(type, nameFor(type), value) : value;
  }

  nested(write: Write): Lines {
    const code = new Code(this.sources, this.forms, this.variables);
    write(code);
    return code.lines;
  }

  returning(make: Make) {
    return this.nested((code) => code.add(`return ${make(code)};`));
  }

  assigning(variable: string, make: Make) {
    return this.nested((code) => code.add(`${variable} = ${make(code)};`));
  }

  /** Code for another place, with the variables that it needs from this one. */
  moved(write: Write) {
    const outer = [...this.variables];
    const lines = this.nested(write);
    const needs = mentioned(outer, lines);
    return {
      lines,
      needs,
      parameters: needs.map(({ type, name }) => `final ${type} ${name}`),
      args: needs.map(({ name }) => name),
    };
  }

  /** Declares a static method, and returns a call of it. */
  method(result: string, name: string, body: Write) {
    const { lines, parameters, args } = this.moved(body);
    const method = this.fresh(name);
    this.sources.addHelper('Steps', [`public static ${result} ${method}(${parameters.join(', ')}) {`, ...lines, '}']);
    return `Steps.${method}(${args.join(', ')})`;
  }

  /** Declares a class whose fields hold what its members need, and returns an expression that makes one. */
  object(name: string, supertypes: string, members: Write) {
    const { lines, parameters, args } = this.moved(members);
    this.declare(
      `class ${name} ${supertypes}`.trim(),
      parameters.map((parameter) => `private ${parameter};`),
      args.length > 0
        ? [`public ${name}(${parameters.join(', ')}) {`, ...args.map((arg) => `this.${arg} = ${arg};`), '}']
        : [],
      lines,
    );
    return `new ${name}(${args.join(', ')})`;
  }

  /** Declares a class with static initialisers. They take no arguments, so what they need waits in static fields. */
  initialised(name: string, members: Write) {
    const { lines, needs } = this.moved(members);
    const fields = needs.map(({ type, name }) => {
      const field = this.staticField(type);
      this.add(`${field} = ${name};`);
      return `private static final ${type} ${name} = ${field};`;
    });
    this.declare(`class ${name}`, fields, lines);
  }

  declare(head: string, ...members: Lines[]) {
    const name = /(?:class|interface|enum) (\w+)/.exec(head)![1]!;
    this.sources.add({ name, packageName: 'app.wiring', head }, ...members);
    return name;
  }

  staticField(type: string, modifier = '') {
    const name = this.fresh(nameFor(type));
    this.sources.addHelper('Globals', [`public static ${modifier}${type} ${name};`]);
    return `Globals.${name}`;
  }

  constant(type: string, name: string, value: string) {
    this.sources.addHelper('Globals', [`public static final ${type} ${name} = ${value};`]);
    return `Globals.${name}`;
  }

  /** A lambda, or at Java 7 an anonymous class. */
  callback(type: string, signature: string, parameter: string, body: Lines): Lines {
    if (this.sources.java7) return anonymous(type, signature, body);
    const single = body.length === 1 && /^return (.*);$/.exec(body[0]!)?.[1];
    return single ? [`(${parameter}) -> ${single}`] : [`(${parameter}) -> {`, ...body, '}'];
  }
}

export function anonymous(type: string, signature: string, body: Lines): Lines {
  return [`new ${type}() {`, `@Override public ${signature} {`, ...body, '}', '}'];
}

export function nameFor(type: string) {
  if (type === graphType) return 'graph';
  if (type.startsWith('Class<')) return 'type';
  return /^List<|\[]$/.test(type) ? 'modules' : 'target';
}

/** The suffix for a helper that names the type, and so can be shared only among values of that type. */
export function typedSuffix({ type, suffix }: Pick<Site, 'type' | 'suffix'>) {
  return suffix || `Of${type.replace(graphType, 'Graph').replace('[]', 'Array').replace(/\W/g, '')}`;
}

function mentioned(variables: readonly Variable[], lines: Lines) {
  const words = new Set(lines.join(' ').match(/(?<![.\w])\w+/g));
  return variables.filter(({ name }) => words.has(name));
}
