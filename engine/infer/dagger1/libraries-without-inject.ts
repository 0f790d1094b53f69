import type { Program } from '../symbols/program.js';
import { isPlatformName } from '../symbols/type.js';

/** Libraries whose classes apps often provide, and whose jars do not mention `javax.inject`. */
const packages = [
  'com.fasterxml.jackson.databind',
  'com.google.gson',
  'com.squareup.moshi',
  'com.squareup.okhttp',
  'com.squareup.otto',
  'com.squareup.picasso',
  'de.greenrobot.event',
  'flow',
  'io.reactivex',
  'mortar',
  'okhttp3',
  'org.greenrobot.eventbus',
  'org.joda.time',
  'org.threeten.bp',
  'retrofit',
  'retrofit2',
  'rx',
];

/** Whether a class outside the tree is known to have no `@Inject`, so that Dagger 1 neither builds nor injects it. */
export function hasNoInject({ classesWithoutInject }: Program, name: string): boolean {
  return isPlatformName(name) || classesWithoutInject.has(name) || packages.some((each) => name.startsWith(`${each}.`));
}
