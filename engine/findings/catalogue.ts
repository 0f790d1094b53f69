import { adoptionCodes } from './adoption-codes.js';
import { buildCodes } from './build-codes.js';
import { chainCodes } from './chain-codes.js';
import { checkCodes } from './check-codes.js';
import { crossCheckCodes } from './cross-check-codes.js';
import { genericsAndNamesCodes } from './generics-and-names-codes.js';
import { idiomCodes } from './idiom-codes.js';
import { processorCodes } from './processor-codes.js';
import { projectCodes } from './project-codes.js';
import { ruleCodes } from './rule-codes.js';
import { wiringCodes } from './wiring-codes.js';

/** Every finding the tool can report. Codes are stable: users filter on them. */
export const catalogue = {
  ...projectCodes,
  ...buildCodes,
  ...processorCodes,
  ...adoptionCodes,
  ...wiringCodes,
  ...checkCodes,
  ...genericsAndNamesCodes,
  ...ruleCodes,
  ...chainCodes,
  ...idiomCodes,
  ...crossCheckCodes,
} as const;

export type FindingName = keyof typeof catalogue;
