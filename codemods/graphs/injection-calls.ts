// The text of the calls that wrappers and hooks change.
import type { TextEdit } from '../../engine/common/change.js';
import { defined } from '../../engine/common/collections.js';
import type { Type } from '../../engine/infer/index.js';
import { rangeOfArguments, type InjectionRewrite, type WrapperRewrite } from '../../engine/plan/index.js';
import { isKotlin, type Expression, type FileFacts } from '../../engine/read/index.js';
import { copyOf } from '../../engine/render/index.js';
import { typeText } from '../spelling/java-type-text.js';
import { kotlinType } from '../spelling/kotlin-type-text.js';
import { copy, replace } from '../spelling/text-edits.js';

/** The component on which the call injects: its receiver, or what has taken the place of the wrapper that it calls. */
export function componentText(call: Expression<'call'>, via: WrapperRewrite | undefined): string {
  const { file } = call.method;
  // The receiver, with its dot and any line break.
  const lead = call.start < call.nameRange.start ? copyOf(file, { start: call.start, end: call.nameRange.start }) : '';
  const becomes = via?.becomes;
  switch (becomes?.kind) {
    case undefined:
      return copy(call.target as Expression);
    case 'field':
      return `${lead}${copy(becomes.read)}`;
    case 'getter':
      return `${lead}${copyOf(becomes.getter.file, becomes.getter.nameRange)}()`;
    case 'accessor': {
      // Several arguments at a time, as another edit may put one component in the place of several modules.
      const position = via?.position ?? 0;
      const runs = becomes.keepsTarget ? [call.args] : [call.args.slice(0, position), call.args.slice(position + 1)];
      const args = defined(runs.map(rangeOfArguments)).map((range) => copyOf(file, range));
      return `${lead}${becomes.name}(${args.join(', ')})`;
    }
  }
}

export function castText(file: FileFacts, component: string, cast: Type | undefined, isSafe = false): string {
  if (!cast) return component;
  return isKotlin({ file })
    ? `(${component} as ${kotlinType(cast)}${isSafe ? '?' : ''})`
    : `((${typeText(cast)}) ${component})`;
}

export function injectionCallEdit(planned: InjectionRewrite): TextEdit {
  const { call } = planned;
  const { file } = call.method;
  const component = componentText(call, planned.via);
  const argument = call.args[planned.via?.position ?? 0] as Expression;
  const isSafe = call.spelling === '?.';
  const dot = isSafe ? '?.' : '.';
  if (planned.kind === 'hook') {
    const hook = `${argument.kind === 'this' && argument.qualifier ? `${copy(argument)}.` : ''}${planned.hook.name}`;
    return replace(file, call, isSafe ? `${component}?.let { ${hook}(it) }` : `${hook}(${component})`);
  }
  if (planned.kind === 'dispatch') return replace(file, call, `${component}${dot}injectByClass(${copy(argument)})`);
  return replace(file, call, `${castText(file, component, planned.cast, isSafe)}${dot}inject(${copy(argument)})`);
}
