import type { TextEdit } from '../../engine/common/change.js';
import { defined, groupBy } from '../../engine/common/collections.js';
import type { Handover } from '../../engine/plan/index.js';
import { contains, isKotlin, type Method } from '../../engine/read/index.js';
import { tab, widthOf } from '../../engine/render/index.js';
import { qualifierText, typeText } from '../spelling/java-type-text.js';
import { kotlinQualifier, kotlinType } from '../spelling/kotlin-type-text.js';
import {
  edit,
  insert,
  lineStart,
  lineWidth,
  marginAt,
  removeAll,
  removeParagraph,
  withComments,
} from '../spelling/text-edits.js';

/** Takes out the constructor, its fields and their getters, and gives the other providers parameters instead. */
export function handoverEdits({ module, constructor, values }: Handover): TextEdit[] {
  const { file } = module.declaration;
  // Kotlin's primary constructor is in the class's header, and may declare the fields itself.
  const header = constructor.isPrimary ? [{ start: module.declaration.nameRange.end, end: constructor.end }] : [];
  const removed = [constructor, ...values.flatMap(({ field, getter }) => defined([field, getter]))].filter(
    (member) => !header.some((range) => contains(range, member)),
  );
  const readers = values.flatMap((value) => value.readers.map((reader) => ({ ...reader, value })));
  return [
    ...header.map((range) => edit(file, range, '')),
    ...removeAll(file, removed.map(withComments), removeParagraph),
    ...readers.flatMap(({ uses, value }) =>
      uses.filter(({ kind }) => kind === 'member').map((use) => edit(file, use, value.name)),
    ),
    ...[...groupBy(readers, ({ method }) => method)].map(([method, own]) =>
      addParameters(
        method,
        own.map(({ uses, value: { name, key } }) => {
          if (isKotlin(method)) return `${kotlinQualifier(key)}${name}: ${kotlinType(key.type)}`;
          // Before Java 8, an anonymous class can only read what is final.
          const isCaptured = uses.some((use) => use.method !== method);
          return `${qualifierText(key)}${isCaptured ? 'final ' : ''}${typeText(key.type)} ${name}`;
        }),
      ),
    ),
  ];
}

function addParameters({ file, parameters, parametersRange, headStart }: Method, added: readonly string[]): TextEdit {
  const offset = parameters.at(-1)?.end ?? parametersRange.start + 1;
  const text = added.join(', ');
  const fits = offset - lineStart(file, offset) + widthOf(`static , ${text}) {`) <= lineWidth;
  const gap = fits ? (parameters.length > 0 ? ' ' : '') : `\n${marginAt(file, headStart)}${tab}${tab}`;
  return insert(file, offset, (parameters.length > 0 ? ',' : '') + gap + text);
}
