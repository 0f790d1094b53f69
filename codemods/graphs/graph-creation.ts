import type { TextEdit } from '../../engine/common/change.js';
import { defined, unique } from '../../engine/common/collections.js';
import type { Build, Carrier, Hook, Parameter, SiteRewrite } from '../../engine/plan/index.js';
import { dialectOf, isKotlin, outerRange, type Expression, type Method } from '../../engine/read/index.js';
import { className, copyOf } from '../../engine/render/index.js';
import { buildLines } from '../spelling/builder-text.js';
import type { Codemod } from '../spelling/codemod.js';
import { typeText } from '../spelling/java-type-text.js';
import { isOperator, spelledOut } from '../spelling/kotlin-operators.js';
import { kotlinType } from '../spelling/kotlin-type-text.js';
import { change } from '../spelling/make-change.js';
import { kotlinResultEdit, parameterTags } from '../spelling/method-edits.js';
import {
  commentsLost,
  copy,
  edit,
  insert,
  lineStart,
  marginAt,
  removeStatements,
  replace,
} from '../spelling/text-edits.js';

export const graphCreation: Codemod = {
  id: 'graph-creation',
  explanation:
    "create() becomes the component's builder, and plus() a method of the parent. They get the same module instances as before.",
  changes: ({ sites, carriers }) =>
    unique([...sites, ...carriers].map(({ call }) => call.method.file)).flatMap((file) => {
      const own = sites.filter(({ call }) => call.method.file === file);
      const edits = [
        ...own.flatMap(rewrite),
        ...carriers.filter(({ method }) => method.file === file).flatMap(carrierEdits),
      ];
      const hook = own.find((site) => site.kind === 'hook')?.hook;
      const why =
        hook &&
        `${hook.call.name}() chose the modules, and Dagger 2 must know them when it compiles. So each implementation now builds its own component.`;
      const title = `Build the component in ${file.types[0]?.name}`;
      return edits.length > 0 ? change(graphCreation, file.source.path, title, { edits, ...(why ? { why } : {}) }) : [];
    }),
};

function rewrite(site: SiteRewrite): TextEdit[] {
  const { call } = site;
  const { file } = call.method;
  if (site.kind === 'selection') {
    if (site.chooser && call.name === 'plus') return [chainedPlus(call, className(site.chooser))];
    if (isOperator(call)) return [spelledOut(call, 'plusModules', call.args.map(copy).join(', '))];
    return [
      site.chooser
        ? replace(
            file,
            { start: call.start, end: call.nameRange.end },
            `${className(site.chooser)}${call.spelling === '::' ? '::' : '.'}create`,
          )
        : edit(file, call.nameRange, 'plusModules'),
    ];
  }
  const target = receiverText(call);
  const parent = site.accessor
    ? `${target ? `${target}.` : ''}${site.accessor}()`
    : call.name === 'plus'
      ? target
      : undefined;
  const dropped = removeStatements(site.dropped);
  if (site.kind === 'hook') return [...dropped, ...hookEdits(call, parent, site.hook)];
  const { plus, arguments: args } = site.build;
  if (!plus && call.spelling === '+=')
    return [
      replace(
        file,
        call,
        `${target} = ${buildLines(site.build, { dialect: 'kotlin', parent, taken: -Infinity }).join()}`,
      ),
    ];
  if (!plus || site.accessor) return [...dropped, buildInPlaceOf(call, site.build, parent)];
  const isSame =
    args.length === call.args.length &&
    args.every(({ source }, i) => source.kind === 'written' && source.expression === call.args[i] && !source.needsCast);
  if (isOperator(call) && !(isSame && plus === 'plus'))
    return [spelledOut(call, '', buildLines(site.build, { dialect: 'kotlin', taken: -Infinity }).join())];
  if (isSame) return plus === call.name ? [] : [edit(file, call.nameRange, plus)];
  return [...dropped, buildInPlaceOf({ ...call, start: call.nameRange.start }, site.build, undefined)];
}

/** A receiver that Kotlin implies has no text. */
function receiverText({ target }: Expression<'call'>): string | undefined {
  return target && (target.start === target.end ? 'this' : copy(target));
}

function chainedPlus(call: Expression<'call'>, chooser: string): TextEdit {
  const { file } = call.method;
  const target = receiverText(call) ?? 'this';
  if (call.spelling === '::') return replace(file, call, `new ${chooser}.BoundParent(${target})::plus`);
  // Kotlin's spread operator stands before the argument's own text.
  const opening = file.source.text.indexOf('(', call.nameRange.end) + 1;
  const args = isOperator(call)
    ? call.args.map(copy).join()
    : call.args.length > 0 && copyOf(file, { start: opening, end: call.end - 1 });
  const plus = (parent: string): string => `${chooser}.plus(${parent}${args ? `, ${args}` : ''})`;
  if (call.spelling === '?.')
    return replace(file, call, `${target}?.let { parentComponent -> ${plus('parentComponent')} }`);
  return replace(file, call, `${call.spelling === '+=' ? `${target} = ` : ''}${plus(target)}`);
}

function buildInPlaceOf(replaced: Expression, build: Build, parent: string | undefined): TextEdit {
  const { file } = replaced.method;
  const dialect = dialectOf({ file });
  const taken =
    replaced.start -
    lineStart(file, replaced.start) +
    (/^[^\r\n]*/.exec(file.source.text.slice(replaced.end))?.[0].length ?? 0);
  const ranges = commentsLost(file, replaced, buildLines(build, { dialect, parent, taken }).join());
  const lines = buildLines(build, { dialect, parent, taken, comments: { file, ranges } });
  return replace(file, replaced, lines.join(`\n${marginAt(file, replaced.start)}`));
}

function hookEdits(call: Expression<'call'>, parent: string | undefined, hook: Hook): TextEdit[] {
  const callText = ({ call: { target, args }, name }: Pick<Hook, 'call' | 'name'>, first: string | undefined): string =>
    `${target && target.start < target.end ? `${copy(target)}.` : ''}${name}(${defined([first, ...args.map(copy)]).join(', ')})`;
  return [
    replace(call.method.file, call, callText(hook, parent)),
    ...[hook, ...hook.passes].flatMap(({ methods, name }) =>
      methods.flatMap((each) => signatureEdits(each, name, hook)),
    ),
    ...hook.passes.flatMap((pass) => [
      ...removeStatements(pass.dropped),
      replace(pass.call.method.file, outerRange(pass.replaced), callText(pass, hook.parent?.name)),
    ]),
    ...nullCheckEdits(hook),
    ...hook.bodies.flatMap(({ replaced, dropped, build }) => [
      ...removeStatements(dropped),
      buildInPlaceOf({ ...replaced, ...outerRange(replaced) }, build, hook.parent?.name),
    ]),
  ];
}

function nullCheckEdits({ optional, parent }: Hook): TextEdit[] {
  if (!optional || !parent) return [];
  const { check, assignment, nulls } = optional;
  return [
    edit(check.method.file, check, copy(assignment)),
    ...nulls.map((value) => edit(value.method.file, value, parent.name)),
  ];
}

function signatureEdits(method: Method, name: string, { result, parent }: Hook): TextEdit[] {
  const { file, returnType, nameRange, parametersRange, parameters } = method;
  const head = isKotlin(method)
    ? [edit(file, nameRange, name), kotlinResultEdit(method, result)]
    : [
        replace(
          file,
          { start: returnType?.start ?? nameRange.start, end: nameRange.end },
          `${typeText(result)} ${name}`,
        ),
      ];
  const first = parent && `${parameterText(method, parent)}${parameters.length > 0 ? ', ' : ''}`;
  return first ? [...head, insert(file, parametersRange.start + 1, first)] : head;
}

function parameterText(method: Method, { name, type }: Parameter): string {
  return isKotlin(method) ? `${name}: ${kotlinType(type)}` : `${typeText(type)} ${name}`;
}

function carrierEdits(carrier: Carrier): TextEdit[] {
  const { method, parameter, call, guards, name } = carrier;
  const { file } = method;
  const start = isKotlin(method) ? parameter.start : parameter.headStart;
  return [
    edit(file, { start, end: parameter.end }, parameterText(method, carrier)),
    ...parameterTags(method, [parameter.name]).map((tag) => edit(file, tag.nameRange, name)),
    ...removeStatements(guards),
    replace(file, call, name),
  ];
}
