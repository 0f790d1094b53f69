// The control flow around a statement or a value. The body runs once, on a path that only a run shows.
import { anonymous, no, yes, type Code, type Form, type Write } from './code.js';

type Control = (code: Code, body: Write) => void;

const mode = `${no} ? 0 : 1`;
const giveUp = 'throw new IllegalStateException("unexpected");';

function failing({ sources }: Code) {
  sources.addHelper('Checks', [
    'public static void connect() {',
    `if (${yes}) throw new UnsupportedOperationException("offline");`,
    '}',
  ]);
  return 'Checks.connect();';
}

/** These leave the body in its method, where it can assign a local variable. */
const inPlace: Record<string, Control> = {
  if: (code, body) => code.add(`if (${yes}) {`, ...code.nested(body), '}'),

  else: (code, body) => code.add(`if (${no}) {`, giveUp, '} else {', ...code.nested(body), '}'),

  switch: (code, body) =>
    code.add(`switch (${mode}) {`, 'case 0:', 'break;', 'case 1: {', ...code.nested(body), 'break;', '}', '}'),

  'switch-fall-through': (code, body) =>
    code.add(
      ...[`switch (${no} ? "off" : "debug") {`, 'case "debug":', 'System.out.println("debug");', 'case "release": {'],
      ...[...code.nested(body), 'break;', '}', 'default:', giveUp, '}'],
    ),

  'for-with-continue'(code, body) {
    const i = code.fresh('i');
    code.add(`for (int ${i} = 0; ${i} < 2; ${i}++) {`, `if (${i} == 0) continue;`, ...code.nested(body), '}');
  },

  'while-with-break': (code, body) => code.add('while (true) {', ...code.nested(body), `if (${yes}) break;`, '}'),

  'do-while': (code, body) => code.add('do {', ...code.nested(body), `} while (${no});`),

  'second-round'(code, body) {
    const [warm, step] = [code.fresh('warm'), code.fresh('step')];
    code.add(`boolean ${warm} = false;`, `for (String ${step} : Arrays.asList("prepare", "run")) {`);
    code.add(`if (${warm}) {`, ...code.nested(body), '}', `${warm} = true;`, '}');
  },

  'try-catch': (code, body) =>
    code.add(
      'try {',
      ...code.nested(body),
      `} catch (UnsupportedOperationException ${code.fresh('e')}) {`,
      giveUp,
      '}',
    ),

  'in-catch'(code, body) {
    const handler = `} catch (UnsupportedOperationException | SecurityException ${code.fresh('e')}) {`;
    code.add('try {', failing(code), handler, ...code.nested(body), '}');
  },

  'before-throw'(code, body) {
    code.add('try {', ...code.nested(body), failing(code));
    code.add(`} catch (UnsupportedOperationException ${code.fresh('e')}) {`, 'System.out.println("offline");', '}');
  },

  'try-finally': (code, body) =>
    code.add('try {', ...code.nested(body), '} finally {', 'System.out.println("done");', '}'),

  'in-finally': (code, body) =>
    code.add('try {', 'System.out.println("start");', '} finally {', ...code.nested(body), '}'),

  'try-with-resources'(code, body) {
    const close = ['@Override public void close() {', 'System.out.println("closed");', '}'];
    code.declare('class Section implements AutoCloseable', close);
    code.add(`try (Section ${code.fresh('section')} = new Section()) {`, ...code.nested(body), '}');
  },

  synchronized: (code, body) => code.add('synchronized (Trace.class) {', ...code.nested(body), '}'),

  'labelled-block'(code, body) {
    const label = code.fresh('setup');
    code.add(`${label}: {`, `if (${no}) break ${label};`, ...code.nested(body), '}');
  },

  'labelled-loops'(code, body) {
    const [label, row] = [code.fresh('search'), code.fresh('row')];
    code.add(
      `${label}:`,
      `for (int ${row} = 0; ; ${row}++) {`,
      'while (true) {',
      `if (${row} == 0) continue ${label};`,
    );
    code.add(...code.nested(body), `break ${label};`, '}', '}');
  },
};

/** Declares a method that calls itself twice before it gets to the body, and returns a call of it. */
function recursive(code: Code, result: string, body: Write) {
  const { lines, parameters, args } = code.moved(body);
  const [name, depth] = [code.fresh('descend'), code.fresh('depth')];
  const call = (first: string) => `${name}(${[first, ...args].join(', ')})`;
  const again = result === 'void' ? [`${call(`${depth} - 1`)};`, 'return;'] : [`return ${call(`${depth} - 1`)};`];
  code.sources.addHelper('Steps', [
    `public static ${result} ${name}(${[`int ${depth}`, ...parameters].join(', ')}) {`,
    ...[`if (${depth} > 0) {`, ...again, '}', ...lines, '}'],
  ]);
  return `Steps.${call('2')}`;
}

export const aroundStatements: Record<string, Control> = {
  ...inPlace,

  'own-method': (code, body) => code.add(`${code.method('void', 'run', body)};`),

  'early-return': (code, body) =>
    code.add(`${code.method('void', 'run', (inner) => inner.add(`if (${no}) return;`, ...inner.nested(body)))};`),

  recursion: (code, body) => code.add(`${recursive(code, 'void', body)};`),

  'static-initialiser'(code, body) {
    const name = code.fresh('Boot');
    code.initialised(name, (members) =>
      members.add('static {', ...members.nested(body), '}', 'public static void load() {}'),
    );
    code.add(`${name}.load();`);
  },

  runnable: (code, body) =>
    code.add(`${code.local('Runnable', 'job', code.callback('Runnable', 'void run()', '', code.nested(body)))}.run();`),

  executor(code, body) {
    code.declare('class DirectExecutor implements Executor', [
      '@Override public void execute(Runnable job) {',
      'job.run();',
      '}',
    ]);
    const executor = code.local('Executor', 'executor', 'new DirectExecutor()');
    code.add(`${executor}.execute(${anonymous('Runnable', 'void run()', code.nested(body)).join('\n')});`);
  },

  'template-method'(code, body) {
    const start = ['public final void start() {', 'onStart();', '}'];
    code.declare('abstract class Lifecycle', ['protected abstract void onStart();'], start);
    const made = code.object(code.fresh('Stage'), 'extends Lifecycle', (members) =>
      members.add('@Override protected void onStart() {', ...members.nested(body), '}'),
    );
    code.add(`${made}.start();`);
  },
};

const assignedIn =
  (control: Control): Form =>
  ({ code, type, make }) => {
    const variable = code.changing(type, 'null');
    control(code, (body) => body.add(...body.assigning(variable, make)));
    return variable;
  };

export const aroundValues: Record<string, Form> = {
  ...Object.fromEntries(Object.entries(inPlace).map(([name, control]) => [name, assignedIn(control)])),

  ternary: ({ code, make }) => `(${no} ? null : ${make(code)})`,

  'early-return': ({ code, type, make }) =>
    code.method(type, 'find', (body) => body.add(`if (${no}) return null;`, ...body.returning(make))),

  'return-from-switch': ({ code, type, make }) =>
    code.method(type, 'select', (body) =>
      body.add(`switch (${mode}) {`, 'case 1: {', ...body.returning(make), '}', 'default:', giveUp, '}'),
    ),

  'return-through-finally': ({ code, type, make }) =>
    code.method(type, 'timed', (body) =>
      body.add('try {', ...body.returning(make), '} finally {', 'System.out.println("timed");', '}'),
    ),

  'retry-while-null'({ code, type, make }) {
    const variable = code.changing(type, 'null');
    code.add(`while (${variable} == null) {`, ...code.assigning(variable, make), '}');
    return variable;
  },

  recursion: ({ code, type, make }) => recursive(code, type, (body) => body.add(...body.returning(make))),
};
