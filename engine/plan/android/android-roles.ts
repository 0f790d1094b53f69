import { directSupertypes, lineage, type Program } from '../../infer/index.js';
import { isInterface, type TypeDeclaration } from '../../read/index.js';

export type Role =
  'application' | 'activity' | 'service' | 'receiver' | 'fragment' | 'androidxFragment' | 'supportFragment';

/** Libraries cannot be read, so only a name that leaves no doubt counts. */
const roles: readonly (readonly [RegExp, Role])[] = [
  [/^(android|androidx|com\.(orm|activeandroid))\..*Application$/, 'application'],
  [/^(android|androidx|com\.actionbarsherlock|com\.trello|com\.google\.android)\..*Activity$/, 'activity'],
  [/^(android\.(app|service|accessibilityservice|inputmethodservice|support)|androidx)\..*Service$/, 'service'],
  [/^androidx?\..*(BroadcastReceiver|DeviceAdminReceiver|AppWidgetProvider)$/, 'receiver'],
  [/^android\.(app|preference|webkit)\.\w*Fragment$/, 'fragment'],
  [/^androidx\.((fragment|appcompat)\.app\.\w*Fragment|preference\.PreferenceFragmentCompat)$/, 'androidxFragment'],
  [/^android\.support\..*Fragment(Compat)?$/, 'supportFragment'],
];

/** Which of Android's classes this one extends. */
export function roleOf(program: Program, type: TypeDeclaration): Role | undefined {
  const topmost = lineage(program, type).findLast((each) => !isInterface(each));
  const [superclass] = topmost ? directSupertypes(program, topmost) : [];
  return superclass && roles.find(([pattern]) => pattern.test(superclass.name))?.[1];
}

export function isFragment(role: Role): boolean {
  return role === 'fragment' || role === 'androidxFragment' || role === 'supportFragment';
}
