import { Parser } from 'web-tree-sitter';

/** Emscripten fills in the object that it is started with. */
interface Runtime {
  HEAP_DATA_VIEW: DataView;
  getValue(address: number, type: string): number;
  setValue(address: number, value: number, type: string): void;
}

/**
 * Starts tree-sitter. Each step of a cursor moves four integers through accessors that first work out the type from its
 * name, which costs a twentieth of a large run. These take the short way for integers.
 */
export async function startRuntime(): Promise<void> {
  const options = {};
  await Parser.init(options);
  const runtime = options as Runtime;
  const { getValue, setValue } = runtime;
  runtime.getValue = (address, type) =>
    type === 'i32' ? runtime.HEAP_DATA_VIEW.getInt32(address, true) : getValue(address, type);
  runtime.setValue = (address, value, type) =>
    type === 'i32' ? runtime.HEAP_DATA_VIEW.setInt32(address, value, true) : setValue(address, value, type);
}
