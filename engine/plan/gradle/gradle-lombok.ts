import { isDagger, type DependencyDeclaration, type GradleModule } from '../../read/index.js';
import { indentAt, lineEnd, lineStart, type BuildEdits } from '../dependencies/build-edits.js';
import { compileRoles, searchesClassPath } from './gradle-configurations.js';

// javac runs processors in the order of their path, and Dagger sees only what Lombok has written by then.

export function isLombok({ coordinates }: DependencyDeclaration): boolean {
  return coordinates?.name.text === 'lombok';
}

/** Declares Lombok before Dagger in each configuration that is a processor path. */
export function putLombokFirst(module: GradleModule, edits: BuildEdits): void {
  const { declarations } = module;
  const isDaggers = ({ coordinates, role }: DependencyDeclaration): boolean =>
    isDagger(coordinates, 'dagger-compiler') && (role === 'apt' || role === 'annotationProcessor');
  for (const dagger of declarations.filter(isDaggers)) {
    const beside = declarations.find((one) => isLombok(one) && one.configuration === dagger.configuration);
    if (beside && declarations.indexOf(beside) < declarations.indexOf(dagger)) continue;
    // Android's processor path goes on with the class path.
    const isFound = (one: DependencyDeclaration): boolean =>
      isLombok(one) && one.sourceSet === dagger.sourceSet && compileRoles.includes(one.role);
    const lombok = beside ?? (module.isAndroid && searchesClassPath(module) ? declarations.find(isFound) : undefined);
    if (!lombok) continue;
    const { span, call, within } = lombok.action;
    const isPlain = (one: DependencyDeclaration): boolean =>
      one.action.within === within &&
      one.action.conditions.length === 0 &&
      declarations.every(
        (other) =>
          other === one || other.action.span.start !== one.action.span.start || other.action.span.file !== span.file,
      );
    const block = within?.call?.args.at(-1)?.value;
    const isStatement = ({ action }: DependencyDeclaration): boolean =>
      block?.kind === 'closure' && !!action.call && block.body.includes(action.call);
    // A variable that is defined between the two would not be known yet.
    const between = span.file.text.slice(dagger.action.span.end, span.start);
    if (
      call?.callee.kind !== 'name' ||
      ![lombok, dagger].every((one) => isPlain(one) && isStatement(one)) ||
      /=/.test(between)
    ) {
      edits.report('lombokComesLate', span, `In \`${dagger.configuration}\`, dagger-compiler comes before Lombok.`);
      continue;
    }
    const { file, start } = dagger.action.span;
    const indent = indentAt(file, start);
    const separator = lineStart(file.text, start) + indent.length === start ? `\n${indent}` : '; ';
    const name = beside ? file.text.slice(span.start, call.callee.end) : dagger.configuration;
    // A comment behind the statement moves with it.
    const rest = file.text.slice(span.end, lineEnd(file.text, span.end));
    const end = span.end + (beside && separator !== '; ' && /^\s*\/\//.test(rest) ? rest.length : 0);
    edits.insert(file, start, name + file.text.slice(call.callee.end, end) + separator);
    if (beside) edits.remove({ ...span, end });
  }
}
