import { count, shortName } from '../common/wording.js';
import type { ComponentSummary } from '../driver/index.js';
import type { Style } from '../terminal/output.js';
import { visible } from '../terminal/visible.js';
import { treeRows } from './tree-lines.js';

const kinds = { component: 'component', subcomponent: 'subcomponent', dependent: 'dependent component' };

/** Such as "@Singleton component". */
export function componentKind({ scopes, kind }: ComponentSummary): string {
  return [...scopes.map((scope) => `@${shortName(scope)}`), kinds[kind]].join(' ');
}

/** Where build variants differ, each has its own version of the component, and the modules are those of them all. */
function versionsNote({ paths }: ComponentSummary): string[] {
  return paths.length > 1 ? [`in ${paths.length} source sets`] : [];
}

/** A component with several parents stands under the one nearest to a root. */
export function componentTreeLines(components: readonly ComponentSummary[], { colors, width }: Style): string[] {
  const byName = new Map(components.map((component) => [component.name, component]));
  const rows = treeRows(components, (component) => component.parents.flatMap((name) => byName.get(name) ?? []));
  return rows.map(({ node, lead }) => {
    const details = [
      componentKind(node),
      count(node.modules.length, 'module'),
      ...versionsNote(node),
      ...(node.parents.length > 1 ? [`${node.parents.length} parents`] : []),
    ];
    // A wrapped line would break the branches.
    while (details.length > 1 && `  ${lead}${node.name}  ${details.join(', ')}`.length > width) details.pop();
    return `  ${colors.dim(lead)}${colors.cyan(visible(node.name))}  ${colors.dim(visible(details.join(', ')))}`;
  });
}
