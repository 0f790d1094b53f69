// A made-up result, for the printers.
import { fileDiff } from '../../cli/common/file-diff.js';
import type { Result } from '../../cli/common/run-result.js';
import type { Change, FileChange } from '../../engine/common/change.js';
import type { Finding } from '../../engine/findings/finding.js';

/** Markup, Markdown, terminal escapes, and the quotes of Graphviz and Mermaid. */
export const hostile =
  '</pre><script>alert(1)</script><img src=x onerror="alert(2)"> [a](b) **c** \\N \x1b[2J\x07\x9b\u202e';

export function fileChange(path: string, before: string | Buffer | undefined, after: string | Buffer | undefined) {
  const side = (content: typeof before) =>
    content === undefined ? undefined : { bytes: Buffer.from(content), text: content.toString() };
  return { path, before: side(before), after: side(after) } satisfies FileChange;
}

export function change(id: string, fields: Partial<Change> = {}): Change {
  return {
    id,
    kind: 'sample',
    title: id,
    why: 'Because.',
    required: true,
    needs: [],
    edits: [],
    newFiles: [],
    ...fields,
  };
}

export function finding(fields: Partial<Finding> = {}): Finding {
  return {
    code: 'DM101',
    severity: 'error',
    message: 'what is wrong',
    remedy: 'The way out.',
    location: { path: 'path/File.java', line: 12, column: 5, text: '    graph.inject(this);' },
    trail: [],
    ...fields,
  };
}

/** `text` stands wherever the project's own text can. */
export function sampleResult(text: string): Result {
  const location = { path: `src/${text}.java`, line: 3, column: 2, text };
  const files = [fileChange(location.path, 'class A {}\n', `class A {} // ${text}\n`)];
  const edits = [{ path: location.path, start: 0, end: 0, text }];
  const step = { note: text, location };
  const graph = {
    variants: [text],
    modules: [{ name: `app.${text}`, given: true, overrides: false, includes: [] }],
    singletons: [`@javax.inject.Named("${text}") java.util.List<app.Item>`],
    targets: ['app.Main'],
    createdAt: [location],
  };
  const component = { scopes: ['javax.inject.Singleton'], modules: [`app.${text}`], paths: [location.path] };
  return {
    command: 'migrate',
    projectName: text,
    migration: {
      status: 'partial',
      dagger: { version: '2.50', reason: text },
      findings: [
        finding({ message: text, location, remedy: `${text}\n\`\`\`\n${text}`, trail: [step, step] }),
        finding({ code: 'DM102', severity: 'note', location: undefined }),
      ],
      graphs: [
        { ...graph, id: 'root', parent: undefined, parents: [], component: 'AppComponent' },
        { ...graph, id: 'child', parent: 'root', parents: ['root'], component: text },
      ],
      components: [
        { ...component, name: 'AppComponent', kind: 'component', parents: [] },
        { ...component, name: text, kind: 'dependent', parents: ['AppComponent'] },
      ],
      names: [],
      changes: [change('sample:a', { title: text, why: text, edits })],
    },
    files,
    declined: [change('sample:b', { title: text, edits })],
    edited: [location.path],
    preview: () => files.map(fileDiff),
  };
}
