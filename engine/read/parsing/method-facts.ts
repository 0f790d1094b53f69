import type { Statement } from '../facts/code-facts.js';
import type { Declaration, Method, Range, TypeDeclaration } from '../facts/declaration-facts.js';

/** A method whose body can be read later than its signature. */
export class MethodFacts implements Method {
  readonly start: number;
  readonly end: number;
  readonly name: string;
  readonly nameRange: Range;
  readonly file: Method['file'];
  readonly annotations: Method['annotations'];
  readonly modifiers: Method['modifiers'];
  readonly headStart: number;
  typeParameters: Method['typeParameters'] = [];
  parameters: Method['parameters'] = [];
  parametersRange: Range;
  returnType: Method['returnType'];
  thrown: Method['thrown'] = [];
  defaultValue: Method['defaultValue'];
  field: Method['field'];
  isExtension: Method['isExtension'];
  private known: Statement | undefined;
  private read: (() => Statement) | undefined;

  constructor(
    head: Declaration,
    readonly kind: Method['kind'],
    readonly owner: TypeDeclaration,
  ) {
    this.start = head.start;
    this.end = head.end;
    this.name = head.name;
    this.nameRange = this.parametersRange = head.nameRange;
    this.file = head.file;
    this.annotations = head.annotations;
    this.modifiers = head.modifiers;
    this.headStart = head.headStart;
  }

  get body(): Statement | undefined {
    const { read } = this;
    this.read = undefined;
    return read ? (this.known = read()) : this.known;
  }

  set body(body: Statement | undefined) {
    this.known = body;
  }

  get hasBody(): boolean {
    return this.known !== undefined || this.read !== undefined;
  }

  readBodyLater({ start, end }: Range, read: () => Statement): void {
    this.read = read;
    this.file.lateBodies.push({ start, end, read: () => this.body });
  }
}
