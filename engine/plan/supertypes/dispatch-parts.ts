// javac runs out of stack on a chain of about 1,500 `else if`, and a method can have only 64 KB of code.
import { lastSegment } from '../../read/index.js';
import type { GraphDeclaration, Member } from '../result/plan.js';

const classesInOneMethod = 500;

/** The declaration with each long dispatch cut into methods, of which each ends by calling the next. */
export function withShortDispatches(declaration: GraphDeclaration): GraphDeclaration {
  const members = declaration.members.flatMap((member): Member[] => {
    if (member.kind !== 'dispatch' || member.targets.length <= classesInOneMethod) return [member];
    const count = Math.ceil(member.targets.length / classesInOneMethod);
    // With the type's name in them, the parts of a subtype override none of these.
    const nameOf = (i: number): string | undefined =>
      i > 0 && i < count ? `${member.verb}ByClassIn${lastSegment(declaration.type.name)}${i + 1}` : undefined;
    return Array.from({ length: count }, (_, i) => ({
      ...member,
      overrides: i === 0 && member.overrides,
      targets: member.targets.slice(i * classesInOneMethod, (i + 1) * classesInOneMethod),
      part: { name: nameOf(i), next: nameOf(i + 1) },
    }));
  });
  return { ...declaration, members };
}
