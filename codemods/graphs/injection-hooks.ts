import type { TextEdit } from '../../engine/common/change.js';
import { unique } from '../../engine/common/collections.js';
import type { HookBody, InjectionHook } from '../../engine/plan/index.js';
import { isKotlin, type FileFacts } from '../../engine/read/index.js';
import { className } from '../../engine/render/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { override, typeText } from '../spelling/java-type-text.js';
import { kotlinType } from '../spelling/kotlin-type-text.js';
import { change } from '../spelling/make-change.js';
import { addMember, block } from '../spelling/text-edits.js';
import { accessors } from './accessors.js';
import { castText, injectionCallEdit } from './injection-calls.js';

export const injectionHooks: Codemod = {
  id: 'injection-hooks',
  explanation:
    'Dagger 2 injects by the declared type, so a base class cannot inject its subclasses. It now calls a hook at the same moment, and each subclass makes a typed call that the compiler checks. Decline this for a smaller diff, in which the component checks the class at run time.',
  changes: ({ injection }) =>
    injection.hooks.map((hook) => {
      const calls = injection.calls.filter((each) => each.kind === 'hook' && each.hook === hook);
      const [{ owner }, ...overrides] = hook.bodies;
      const title =
        overrides.length > 0
          ? `Let each subclass of ${owner.name} inject itself`
          : `Inject ${owner.name} without a check of its class`;
      return change(injectionHooks, hook.subject, title, {
        required: false,
        needs: unique(calls.flatMap(({ via }) => (via ? `${accessors.id}:${via.subject}` : []))),
        edits: [...calls.map(injectionCallEdit), ...hook.bodies.map((body) => hookEdit(hook, body))],
      });
    }),
};

function hookEdit(hook: InjectionHook, body: HookBody): TextEdit {
  return addMember(body.owner, (isKotlin(body.owner) ? kotlinLines : javaLines)(hook, body));
}

function javaLines(hook: InjectionHook, body: HookBody): string[] {
  const { file } = body.owner;
  const signature = `void ${hook.name}(${typeText(hook.parameter)} component)`;
  if (body.kind === 'abstract') return [`protected abstract ${signature};`];
  const statement =
    body.kind === 'typed'
      ? `${castText(file, 'component', body.cast)}.inject(this);`
      : `throw new ${className('java.lang.IllegalArgumentException')}("No inject registered for " + getClass().getName());`;
  const head = `${hook.isPrivate ? 'private' : 'protected'} ${signature}`;
  if (body === hook.bodies[0]) return block(head, [statement]);
  return hasOverrideOnItsOwnLine(file)
    ? [override, ...block(head, [statement])]
    : block(`${override} ${head}`, [statement]);
}

function hasOverrideOnItsOwnLine({ source }: FileFacts): boolean {
  return /@Override[ \t]*[\r\n]/.test(source.text);
}

function kotlinLines(hook: InjectionHook, body: HookBody): string[] {
  const signature = `fun ${hook.name}(component: ${kotlinType(hook.parameter)})`;
  if (body.kind === 'abstract') return [`protected abstract ${signature}`];
  const statement =
    body.kind === 'typed'
      ? `${castText(body.owner.file, 'component', body.cast)}.inject(this)`
      : 'throw IllegalArgumentException("No inject registered for " + javaClass.name)';
  const modifiers = body !== hook.bodies[0] ? 'override' : hook.isPrivate ? 'private' : 'protected open';
  return block(`${modifiers} ${signature}`, [statement]);
}
