import { closure } from '../../common/collections.js';
import { callersOf, type Program } from '../../infer/index.js';
import { ancestorsOf, contains, type Annotation, type Expression, type Method } from '../../read/index.js';

/** By a `catch`, or by a test that expects an exception. */
export function isCaught(call: Expression): boolean {
  const expects = ({ elements }: Annotation): boolean => elements.some(({ name }) => name.startsWith('expected'));
  return (
    call.method.annotations.some(expects) ||
    ancestorsOf(call).some((code) =>
      code.kind === 'try'
        ? code.catches.length > 0 && contains(code.body, call)
        : code.kind === 'call' && /^(assertThrows|assertFails|assertThatThrownBy|runCatching)/.test(code.name),
    )
  );
}

export function isCaughtByCaller(program: Program, method: Method): boolean {
  const callsOf = (callee: Method): Expression[] => [...callersOf(program, callee).calls];
  return closure([method], (callee) => callsOf(callee).map((call) => call.method))
    .flatMap(callsOf)
    .some(isCaught);
}
