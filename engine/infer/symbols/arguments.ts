import { isKotlin, type Expression, type Invocation, type Method, type Variable } from '../../read/index.js';

/**
 * What each parameter gets: one argument, none where it has a default, or several for varargs. Undefined if they do not
 * fit.
 */
export function bindArguments(invocation: Invocation, callee: Method): Expression[][] | undefined {
  const { parameters } = callee;
  const takesReceiver = callee.isExtension === true && isKotlin(invocation.method);
  const receiver = takesReceiver && invocation.kind === 'call' ? invocation.target : undefined;
  const bound = parameters.map((_, i): Expression[] => (i === 0 && receiver ? [receiver] : []));
  let next = Number(takesReceiver);
  for (const argument of invocation.args) {
    const isTrailing = argument.kind === 'lambda' && argument === invocation.args.at(-1) && isKotlin(invocation.method);
    const place = argument.argumentName
      ? parameters.findIndex(({ name }) => name === argument.argumentName)
      : isTrailing
        ? Math.max(next, parameters.length - 1)
        : next;
    if (!bound[place]?.push(argument)) return undefined;
    if (!parameters[place]?.isVarargs) next = place + 1;
  }
  const isServed = ({ isVarargs, defaultValue }: Variable, i: number): boolean =>
    isVarargs || defaultValue !== undefined || bound[i]?.length === 1 || (i === 0 && takesReceiver);
  return parameters.every(isServed) ? bound : undefined;
}

export function argumentsFor(invocation: Invocation, callee: Method, parameter: Variable): Expression[] {
  return bindArguments(invocation, callee)?.[callee.parameters.indexOf(parameter)] ?? [];
}

export function parameterFor(invocation: Invocation, callee: Method, argument: Expression): Variable | undefined {
  return callee.parameters[bindArguments(invocation, callee)?.findIndex((given) => given.includes(argument)) ?? -1];
}
