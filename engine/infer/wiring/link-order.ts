// Whether a graph has been linked by the time an expression gives it. Each answer is "surely" or "not known".
import { closure } from '../../common/collections.js';
import {
  ancestorsOf,
  contains,
  enclosingLambda,
  partsOf,
  walk,
  withoutCasts,
  type Code,
  type Expression,
  type Variable,
} from '../../read/index.js';
import { parameterFor } from '../symbols/arguments.js';
import { calleesOf, fieldNamedBy } from '../symbols/member-lookup.js';
import type { Program } from '../symbols/program.js';
import { allUsesOf, bodiesRunBy, finalUsesOf, isDeferred } from '../usage/aliases.js';
import { holderOf, originsOf, originsOfVariable } from '../usage/origins.js';
import type { GraphCode } from './graph-code.js';

/** True where the answer is yes, or else the expressions for all of which it must be. None stands for no. */
type Evidence = true | readonly Expression[];

export class LinkOrder {
  private readonly entered = new Set<Code>();

  constructor(
    private readonly program: Program,
    private readonly code: GraphCode,
    /** Whether an expression can give the graph in question, as opposed to others only. */
    private readonly mayGive: (expression: Expression) => boolean,
  ) {}

  /** Whether none of `calls` can have run on the graph yet. */
  isBefore(calls: ReadonlySet<Code>, graph: Expression): boolean {
    const leadsToOne = (use: Expression): boolean =>
      this.callsReachedBy(use).some((call) => !call || !this.isOnGraph(call) || calls.has(call));
    // What is done under one name is not seen under another, so only an argument may have a second holder.
    const mayBeShared = new Set([graph]);
    return this.holdsAtEveryOrigin(graph, (expression) => {
      const variable = holderOf(this.program, expression);
      if (expression.kind === 'call' && this.code.sites.has(expression)) return true;
      if (!variable) return fieldNamedBy(this.program, expression) ? [] : originsOf(this.program, expression);
      const isHandedOver = variable.kind === 'local' && expression.parent?.kind === 'return';
      if (!(mayBeShared.has(expression) || isHandedOver) || isDeferred(expression, variable)) return [];
      if (earlierUses(this.program, expression, variable).some(leadsToOne)) return [];
      const origins = originsOfVariable(this.program, variable);
      if (variable.kind === 'parameter') for (const argument of origins) mayBeShared.add(argument);
      return origins;
    });
  }

  /** Whether `plus` or `validate` has run on the graph. That lasts, wherever the graph goes afterwards. */
  isFullyLinked(graph: Expression): boolean {
    return this.holdsAtEveryOrigin(graph, (expression) => {
      const variable = holderOf(this.program, expression);
      if (variable && statementsBefore(expression).some((earlier) => this.links(earlier, variable))) return true;
      const hasEscaped =
        (expression.kind === 'cast' && this.code.recoveries.includes(expression)) ||
        expression.kind === 'index' ||
        (expression.kind === 'call' && !this.isOnGraph(expression) && calleesOf(this.program, expression).length === 0);
      return hasEscaped ? this.code.escapes : originsOf(this.program, expression);
    });
  }

  private holdsAtEveryOrigin(start: Expression, examine: (expression: Expression) => Evidence): boolean {
    const pending = new Set([start]);
    for (const expression of pending) {
      const evidence = examine(expression);
      if (evidence === true) continue;
      if (evidence.length === 0) return false;
      for (const origin of evidence.filter(this.mayGive)) pending.add(origin);
    }
    return true;
  }

  /** What is done with the graph in the end. An array that holds it counts as the graph. */
  private callsReachedBy(use: Expression): (Code | undefined)[] {
    const arrayAround = ({ parent }: Expression): Expression[] =>
      parent?.kind === 'array' || parent?.kind === 'index' ? [parent] : [];
    const uses = closure(finalUsesOf(this.program, use), (each) =>
      arrayAround(each).flatMap((array) => finalUsesOf(this.program, array)),
    );
    return uses
      .filter((each) => arrayAround(each).length === 0)
      .map((each) => (each.parent && 'target' in each.parent && each.parent.target === each ? each.parent : undefined));
  }

  private isOnGraph(call: Code): boolean {
    return (call.kind === 'call' && this.code.sites.has(call)) || this.code.operations.some((known) => known === call);
  }

  /** Whether the code cannot end normally without a full link of the graph in the variable. */
  private links(code: Code | undefined, variable: Variable): boolean {
    const links = (part: Code | undefined): boolean => this.links(part, variable);
    switch (code?.kind) {
      case 'block': {
        const exit = code.statements.findIndex(mayLeaveEarly);
        return code.statements.some(
          (step, i) => (exit < 0 || i < exit || (i === exit && isLastWord(step))) && links(step),
        );
      }
      case 'if':
      case 'conditional':
        return links(code.condition) || (links(code.whenTrue) && links(code.whenFalse));
      case 'forEach':
        return code.source.kind === 'array' && code.source.items.length > 0 && links(code.body);
      case 'call':
        return code.spelling === '?.'
          ? links(code.target)
          : partsOf(code).some(links) || this.callLinks(code, variable);
      case 'expression':
      case 'local':
      case 'return':
      case 'assign':
      case 'cast':
      case 'new':
        return partsOf(code).some(links);
      default:
        return false;
    }
  }

  private callLinks(call: Expression<'call'>, variable: Variable): boolean {
    const isGraph = (part: Expression | undefined): boolean => !!part && holderOf(this.program, part) === variable;
    if (this.isOnGraph(call)) return isGraph(call.target) && /^(plus|validate)$/.test(call.name);
    const given = call.args.find(isGraph);
    if (!given || this.entered.has(call)) return false;
    this.entered.add(call);
    const answer = bodiesRunBy(this.program, call)?.every((method) => {
      const parameter = parameterFor(call, method, given);
      return parameter && this.links(method.body, parameter);
    });
    this.entered.delete(call);
    return answer ?? false;
  }
}

function mayLeaveEarly(statement: Code): boolean {
  return walk(statement).some((code) => code.kind === 'jump' || (code.kind === 'return' && !enclosingLambda(code)));
}

/** A `return` that is the only way out of itself. */
function isLastWord(statement: Code): boolean {
  return statement.kind === 'return' && !partsOf(statement).some(mayLeaveEarly);
}

/** The statements that have ended whenever the code runs. */
function statementsBefore(code: Code): Code[] {
  return [code, ...ancestorsOf(code)].flatMap((each) => {
    const statements: readonly Code[] = each.parent?.kind === 'block' ? each.parent.statements : [each];
    return statements.slice(0, statements.indexOf(each));
  });
}

/** The uses of a variable that can run before the statement with this one has ended. */
function earlierUses(program: Program, use: Expression, variable: Variable): Expression[] {
  const around = ancestorsOf(use);
  // A loop comes round again, and `finally` runs before a returned value arrives.
  const repeated = around.findLast((code) => /^(loop|forEach|try)$/.test(code.kind) && !contains(code, variable));
  const { end } = repeated ?? around.find(({ parent }) => parent?.kind === 'block') ?? use.method;
  return allUsesOf(program, variable).filter((other) => other.start < end && (other !== withoutCasts(use) || repeated));
}
