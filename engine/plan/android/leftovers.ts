import { defined, unique } from '../../common/collections.js';
import { unitOf, usesOfField, usesOfVariable } from '../../infer/index.js';
import {
  contains,
  statementsOf,
  walk,
  type Code,
  type Field,
  type FileFacts,
  type Method,
  type Range,
  type Statement,
} from '../../read/index.js';
import type { Draft } from '../idioms/plan-draft.js';
import type { Leftovers } from '../result/idiom-plan.js';
import { getterValue, onlyForwards, onlyLooksUp, type Point } from './injection-points.js';

type Piece = Code | Field | Method;

function fileOf(piece: Piece): FileFacts {
  return 'file' in piece ? piece.file : piece.method.file;
}

/** The code that dagger.android replaces, and all that only served that code. */
export class Removal {
  private readonly pieces: Piece[];

  constructor(
    private readonly draft: Draft,
    pieces: readonly Piece[] = [],
  ) {
    this.pieces = [...pieces];
  }

  /** A copy with more in it, which can be thrown away if it turns out not to do. */
  with(pieces: readonly Piece[]): Removal {
    return new Removal(this.draft, [...this.pieces, ...pieces]);
  }

  covers(file: FileFacts, range: Range): boolean {
    return this.pieces.some((piece) => fileOf(piece) === file && contains(piece, range));
  }

  has(piece: Piece): boolean {
    return this.covers(fileOf(piece), piece);
  }

  touches(file: FileFacts): boolean {
    return this.pieces.some((piece) => fileOf(piece) === file);
  }

  /** Takes in what has lost its last use, and returns it. Of the fields, only those given may go. */
  sweep(points: readonly Point[], fields: readonly Field[]): Leftovers {
    const first = this.pieces.length;
    for (let size = -1; size < this.pieces.length;) {
      size = this.pieces.length;
      this.add([...this.unusedLocals(), ...this.unusedMethods(points), ...this.unusedFields(fields)]);
    }
    this.add(
      this.pieces
        .slice(first)
        .flatMap((piece) => ('method' in piece && this.onlyCallsSuper(piece.method) ? piece.method : [])),
    );
    const found = this.pieces.slice(first);
    const outermost = found.filter(
      (piece) => !found.some((other) => other !== piece && fileOf(other) === fileOf(piece) && contains(other, piece)),
    );
    return {
      members: outermost.filter((piece) => 'file' in piece),
      statements: outermost.filter((piece): piece is Statement => !('file' in piece)),
    };
  }

  private add(pieces: readonly Piece[]): void {
    this.pieces.push(...unique(pieces).filter((piece) => !this.has(piece)));
  }

  private areGone(uses: readonly Code[]): boolean {
    return uses.length > 0 && uses.every((use) => this.has(use));
  }

  private unusedLocals(): Statement[] {
    return unique(this.pieces.flatMap((piece) => ('method' in piece ? piece.method : [])))
      .flatMap(({ body }) => walk(body))
      .filter((code) => code.kind === 'local')
      .filter(({ variable, value, parent, start }) => {
        const isAlone =
          parent?.kind === 'block' && parent.statements.filter((each) => each.start === start).length === 1;
        return isAlone && this.areGone(usesOfVariable(variable)) && onlyLooksUp(this.draft, value);
      });
  }

  /** Methods that handed out a graph, or handed something to one. */
  private unusedMethods(points: readonly Point[]): Method[] {
    const { draft } = this;
    const mentions = draft.decisions.layout.wirings.flatMap(({ code }) => code.mentions);
    const getters = mentions.flatMap((mention) =>
      (mention.scope.type?.methods ?? []).filter(
        (method) => method.returnType === mention && getterValue(draft, method),
      ),
    );
    const forwarders = points
      .flatMap(({ way }) => way.slice(1))
      .filter((call) => onlyForwards(draft, call))
      .map(({ method }) => method);
    // A getter that stands in for a wrapper has that one's callers.
    const standIns = draft.plan.injection.wrappers.flatMap(({ methods, becomes }) =>
      becomes.kind === 'getter' && !methods.every((method) => this.has(method)) ? becomes.getter : [],
    );
    return unique([...getters, ...forwarders]).filter(
      (method) =>
        !standIns.includes(method) &&
        !unitOf(method).isLibrary &&
        method.annotations.length === 0 &&
        draft.isJava(method) &&
        !draft.isInherited(method) &&
        !this.isImported(method) &&
        this.areGone(draft.usesOf(method)),
    );
  }

  private isImported({ name, owner }: Method): boolean {
    return this.draft.analysis.index
      .mentioning(name)
      .some(({ text }) => text.includes(`${owner.qualifiedName}.${name};`));
  }

  /** With the statements that clear them. */
  private unusedFields(fields: readonly Field[]): Piece[] {
    return fields.flatMap((field) => {
      const uses = unique(this.draft.programsWith(field.file).flatMap((program) => usesOfField(program, field)));
      const clearings = uses
        .filter((use) => !this.has(use))
        .map(({ parent }) => {
          const isClearing =
            parent?.kind === 'assign' && parent.value.kind === 'literal' && onlyLooksUp(this.draft, parent.target);
          return isClearing && parent.parent?.kind === 'expression' && parent.parent.parent?.kind === 'block'
            ? parent.parent
            : undefined;
        });
      const isPlain =
        field.annotations.length === 0 &&
        (!field.initializer || field.initializer.kind === 'literal') &&
        field.owner.fields.every((other) => other === field || other.start !== field.start);
      return isPlain && !clearings.includes(undefined) ? [field, ...defined(clearings)] : [];
    });
  }

  /** An `onDestroy()` that was only there to let go of the graph. */
  private onlyCallsSuper(method: Method): boolean {
    const [statement, another] = statementsOf(method.body).filter((each) => !this.has(each));
    const call = statement?.kind === 'expression' ? statement.value : undefined;
    return (
      !another &&
      call?.kind === 'call' &&
      call.target?.kind === 'super' &&
      call.name === method.name &&
      method.parameters.length === 0 &&
      method.modifiers.every(({ word }) => word === 'protected') &&
      this.draft.usesOf(method).every((use) => use.kind === 'call' && use.target?.kind === 'super')
    );
  }
}
