// tree-sitter's cursor copies its state into WebAssembly's memory and back for each question, which costs a twentieth
// of a large run. During one walk nothing else touches that memory, so this cursor leaves the state there.
import { Parser, type Tree } from 'web-tree-sitter';

/** The exports of the pinned release that its own cursor calls. Each takes the address of the tree. */
type Export =
  | 'root_node'
  | `cursor_${'new' | 'delete' | 'start_index' | 'end_index' | 'current_node_type_id' | 'current_field_id'}`
  | `cursor_goto_${'first_child' | 'next_sibling' | 'parent'}`;

/** Emscripten fills in the object that it is started with. */
const runtime = {} as Record<`_ts_tree_${Export}_wasm`, (tree: number) => number>;

let started: Promise<void> | undefined;

/** A second start would replace the memory in which the first one's grammars lie. */
export function startRuntime(): Promise<void> {
  return (started ??= Parser.init(runtime as object));
}

/** No other call of tree-sitter may come between its creation and `delete`. */
export class Cursor {
  private readonly address: number;

  constructor(tree: Tree) {
    this.address = (tree as unknown as { readonly 0: number })[0];
    runtime._ts_tree_root_node_wasm(this.address);
    runtime._ts_tree_cursor_new_wasm(this.address);
  }

  get typeId(): number {
    return runtime._ts_tree_cursor_current_node_type_id_wasm(this.address);
  }

  get fieldId(): number {
    return runtime._ts_tree_cursor_current_field_id_wasm(this.address);
  }

  get start(): number {
    return runtime._ts_tree_cursor_start_index_wasm(this.address);
  }

  get end(): number {
    return runtime._ts_tree_cursor_end_index_wasm(this.address);
  }

  gotoFirstChild(): boolean {
    return runtime._ts_tree_cursor_goto_first_child_wasm(this.address) === 1;
  }

  gotoNextSibling(): boolean {
    return runtime._ts_tree_cursor_goto_next_sibling_wasm(this.address) === 1;
  }

  gotoParent(): boolean {
    return runtime._ts_tree_cursor_goto_parent_wasm(this.address) === 1;
  }

  delete(): void {
    runtime._ts_tree_cursor_delete_wasm(this.address);
  }
}
