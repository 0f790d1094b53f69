import { ensureBuilt } from './built.js';

/** Before any worker starts, since one that builds would rewrite the files that another is running. */
export function setup() {
  return ensureBuilt();
}
