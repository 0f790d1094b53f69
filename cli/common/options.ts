export const reportExtensions = ['.patch', '.html', '.md', '.json', '.sarif'] as const;
export type ReportExtension = (typeof reportExtensions)[number];

export const graphFormats = ['text', 'dot', 'mermaid', 'svg', 'json'] as const;
export type GraphFormat = (typeof graphFormats)[number];

export const daggerVersionPattern = /^2\.\d+(\.\d+)?(-[\w.]+)?$/;

export interface ProjectOptions {
  readonly config?: string;
  readonly adopt?: readonly string[];
}

export interface CheckOptions extends ProjectOptions {
  readonly report?: readonly string[];
}

export interface GraphOptions extends ProjectOptions {
  readonly format: GraphFormat;
}

export interface CrossCheckCommandOptions extends CheckOptions {
  readonly daggerVersion?: string;
  readonly verbose?: boolean;
}

export interface MigrateOptions extends CheckOptions {
  readonly dryRun?: boolean;
  readonly interactive?: boolean;
  readonly daggerVersion?: string;
  readonly partial?: boolean;
  readonly idioms?: boolean;
  readonly android?: boolean;
  readonly verify?: string;
  readonly crossCheck?: boolean;
  readonly force?: boolean;
  readonly verbose?: boolean;
}
