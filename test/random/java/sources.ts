import type { Files } from '../../support/files.js';
import type { Placed } from '../classes.js';

const libraries = {
  dagger: ['Lazy', 'Module', 'ObjectGraph', 'Provides'],
  'java.lang.annotation': ['Retention', 'RetentionPolicy'],
  'java.lang.ref': ['WeakReference'],
  'java.util': [
    ...['ArrayDeque', 'ArrayList', 'Arrays', 'Collection', 'Collections', 'Deque', 'HashMap', 'HashSet', 'Iterator'],
    ...['LinkedHashMap', 'LinkedHashSet', 'LinkedList', 'List', 'Map', 'Objects', 'Optional', 'Queue', 'Set'],
  ],
  'java.util.concurrent': [
    'Callable',
    'ConcurrentHashMap',
    'ConcurrentMap',
    'ConcurrentSkipListMap',
    'Executor',
    'FutureTask',
  ],
  'java.util.concurrent.atomic': ['AtomicReference'],
  'java.util.stream': ['Collectors', 'Stream'],
  'java.util.function': ['Consumer', 'Function', 'Supplier'],
  'javax.inject': ['Inject', 'Named', 'Provider', 'Qualifier', 'Singleton'],
  'app.trace': ['Thing', 'Trace'],
};

export type Lines = readonly string[];

interface Type extends Placed {
  readonly annotations?: Lines;
  /** From after the visibility to before the brace. */
  readonly head: string;
}

/** Collects a program's types, and works out their imports, visibility and indentation. Simple names are unique. */
export class Sources {
  private readonly types = new Map<string, Type & { readonly members: Set<string> }>();
  private names = 0;

  constructor(readonly java7: boolean) {}

  /** Declares a type unless it exists, and adds the members that it does not have yet. */
  add(type: Type, ...members: Lines[]) {
    if (!this.types.has(type.name)) this.types.set(type.name, { ...type, members: new Set() });
    for (const member of members) if (member.length > 0) this.types.get(type.name)!.members.add(member.join('\n'));
  }

  /** The same for a public class that only serves to pass things around. */
  addHelper(name: string, ...members: Lines[]) {
    this.add({ name, packageName: 'app.wiring', head: `class ${name}` }, ...members);
  }

  fresh(name: string) {
    return `${name}${++this.names}`;
  }

  files(): Files {
    const types = [...this.types.values()].map((type) => {
      const body = [...type.members].join('\n\n');
      const code = [...(type.annotations ?? []), type.head, body].join(' ').replace(/"[^"]*"/g, '');
      return { ...type, packageName: type.packageName ?? 'app', body, words: new Set(code.match(/(?<![.\w])\w+/g)) };
    });
    const importable = [
      ...types,
      ...Object.entries(libraries).flatMap(([packageName, names]) => names.map((name) => ({ name, packageName }))),
    ];
    const files = types.map(({ name, packageName, hidden, annotations = [], head, body, words }) => {
      const imports = importable
        .filter((other) => other.packageName !== packageName && words.has(other.name))
        .map((other) => `import ${other.packageName}.${other.name};\n`);
      const isPublic = !hidden || types.some((other) => other.packageName !== packageName && other.words.has(name));
      const declaration = `${isPublic ? 'public ' : ''}${head} {${body && `\n${body}\n`}}`;
      const parts = [`package ${packageName};\n`, imports.sort().join(''), indented([...annotations, declaration])];
      return [`src/main/java/${packageName.replaceAll('.', '/')}/${name}.java`, parts.filter(Boolean).join('\n')];
    });
    return Object.fromEntries(files);
  }
}

function indented(parts: Lines) {
  let depth = 0;
  const lines = parts.join('\n').split('\n');
  const indent = (line: string) => {
    if (line.startsWith('}')) depth--;
    const text = line && '  '.repeat(depth) + line;
    if (line.endsWith('{')) depth++;
    return `${text}\n`;
  };
  return lines.map(indent).join('');
}
