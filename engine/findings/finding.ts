import { catalogue, type FindingName } from './catalogue.js';
import type { Severity } from './entry.js';

/** A place in a file. Lines and columns count from 1. */
export interface Location {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  /** The source line, for display. */
  readonly text: string;
}

export interface Finding {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  /** The way out. May have several lines. */
  readonly remedy: string;
  readonly location: Location | undefined;
  /** The values or bindings that led here, nearest first. */
  readonly trail: readonly TrailStep[];
  /** The package of the library that stands in the way, if adopting that library is a way out. */
  readonly libraryPackage?: string;
  /** The build variants in which it was found, until its message names them. */
  readonly variants?: readonly string[];
}

export interface TrailStep {
  readonly note: string;
  readonly location: Location;
}

export interface FindingDetails {
  /** Replaces the catalogue's general remedy. */
  readonly remedy?: string;
  readonly trail?: readonly TrailStep[];
  readonly libraryPackage?: string;
}

export function finding(
  name: FindingName,
  location: Location | undefined,
  message: string,
  details: FindingDetails = {},
): Finding {
  const { code, severity, remedy } = catalogue[name];
  const { libraryPackage, trail = [] } = details;
  const library = libraryPackage ? { libraryPackage } : {};
  return { code, severity, message, remedy: details.remedy ?? remedy, location, trail, ...library };
}

export function locate(file: { readonly path: string; readonly text: string }, offset: number): Location {
  const lines = file.text.slice(0, offset).split(/\r\n|\r|\n/);
  const before = lines.at(-1) ?? '';
  const after = /^[^\r\n]*/.exec(file.text.slice(offset))?.[0] ?? '';
  return { path: file.path, line: lines.length, column: before.length + 1, text: before + after };
}
