import type { TextEdit } from '../../engine/common/change.js';
import { groupBy } from '../../engine/common/collections.js';
import type { AndroidInjection, InjectionCall, Leftovers } from '../../engine/plan/index.js';
import type { FileFacts, Range, TypeDeclaration } from '../../engine/read/index.js';
import { className, copyOf, tab, widthOf } from '../../engine/render/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { annotationText, override } from '../spelling/java-type-text.js';
import { change, newFiles } from '../spelling/make-change.js';
import {
  addMember,
  block,
  edit,
  insert,
  lineStart,
  lineWidth,
  marginAt,
  removeAll,
  removeParagraph,
  replace,
  textAt,
  withComments,
  withOwnComments,
} from '../spelling/text-edits.js';
import { handoverEdits } from './handover-edits.js';
import { injectorModuleLines } from './injector-module.js';

const object = className('java.lang.Object');

export const androidApplication: Codemod = {
  id: 'android-application',
  explanation:
    'dagger.android asks the application for an injector, which picks the @ContributesAndroidInjector method for the class at hand.',
  changes: ({ idioms }) =>
    (idioms?.applications ?? []).map(({ subject, type, source, newName, modules, leftovers }) =>
      change(androidApplication, subject, `Let ${type.name} offer its injectors to dagger.android`, {
        edits: [
          ...offerInjector(
            type,
            `${newName ?? copyOf(source.file, source.nameRange)}${source.kind === 'field' ? '' : '()'}.androidInjector()`,
          ),
          ...removals(leftovers),
        ],
        newFiles: modules.flatMap((copy) => newFiles(copy, injectorModuleLines(copy.declaration))),
        required: false,
      }),
    ),
};

export const androidInjection: Codemod = {
  id: 'android-injection',
  explanation: 'With AndroidInjection the class is injected at the same moment, and need not know where its graph is.',
  changes: ({ idioms }) =>
    (idioms?.injections ?? []).map((planned) =>
      change(androidInjection, planned.subject, `Inject ${planned.type.name} through dagger.android`, {
        edits: injectionEdits(planned),
        needs: [`${androidApplication.id}:${planned.application}`],
        required: false,
      }),
    ),
};

function injectionEdits({ calls, handovers, hosts, leftovers }: AndroidInjection): TextEdit[] {
  // The injector takes the place of the field that held the graph.
  const replaced = hosts.map(({ type }) =>
    leftovers.members.find(({ kind, owner }) => kind === 'field' && owner === type),
  );
  const fields = hosts.map(({ type, field }, i) => {
    const text = `${annotationText('javax.inject.Inject')} ${className('dagger.android.DispatchingAndroidInjector')}<${object}> ${field};`;
    const old = replaced[i];
    return old
      ? edit(type.file, withComments(old), text)
      : insert(type.file, type.bodyRange.start + 1, `\n${marginAt(type.file, type.start)}${tab}${text}`);
  });
  return [
    ...calls.map(injection),
    ...handovers.flatMap(handoverEdits),
    ...fields,
    ...hosts.flatMap(({ type, field }) => offerInjector(type, field)),
    ...removals({ ...leftovers, members: leftovers.members.filter((each) => !replaced.includes(each)) }),
  ];
}

function injection({ call, isSupportFragment, context }: InjectionCall): TextEdit {
  const helper = isSupportFragment
    ? 'dagger.android.support.AndroidSupportInjection'
    : 'dagger.android.AndroidInjection';
  return replace(call.method.file, call, `${className(helper)}.inject(this${context ? `, ${context}` : ''})`);
}

function removals({ members, statements }: Leftovers): TextEdit[] {
  const ranges: { file: FileFacts; range: Range }[] = [
    ...members.map((member) => ({ file: member.file, range: withComments(member) })),
    ...statements.map((statement) => ({ file: statement.method.file, range: withOwnComments(statement) })),
  ];
  return [...groupBy(ranges, ({ file }) => file)].flatMap(([file, own]) =>
    removeAll(
      file,
      own.map(({ range }) => range),
      removeParagraph,
    ),
  );
}

function offerInjector(type: TypeDeclaration, injector: string): TextEdit[] {
  const { file, nameRange, supertypes, methods } = type;
  const end = supertypes.at(-1)?.end ?? nameRange.end;
  const name = className('dagger.android.HasAndroidInjector');
  const [joint, clause] = supertypes.length > 1 ? [',', name] : ['', `implements ${name}`];
  const fits = end - lineStart(file, end) + widthOf(`, ${clause} {`) <= lineWidth;
  const head = `public ${className('dagger.android.AndroidInjector')}<${object}> androidInjector()`;
  const isInline = methods.some((method) => /^@Override[ \t]+\w/.test(textAt(file, method)));
  const body = [`return ${injector};`];
  return [
    insert(file, end, `${joint}${fits ? ' ' : `\n${marginAt(file, type.headStart)}${tab}${tab}`}${clause}`),
    addMember(type, isInline ? block(`${override} ${head}`, body) : [override, ...block(head, body)]),
  ];
}
