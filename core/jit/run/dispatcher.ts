import type { Arena } from "../../arena.ts";
import { Type } from "../../wasm/code.ts";
import { instruction, int } from "../../wasm/expression.ts";
import { Kernel } from "../../wasm/kernel.ts";
import { type Exported, ModuleBuilder } from "../../wasm/module.ts";
import { type Cells, Exit, Import, IMPORT_SIGNATURES, REGION_SIGNATURE } from "../convention.ts";
import { ENTRY_BITS, type EntryTable } from "./entry_table.ts";

/** A guest may call without ever returning. Beyond this depth the host's stack is unwound, which the guest cannot tell. */
const MOST_DEPTH = 48;

/**
 * Makes the function {@link Import.DISPATCH}, which goes from region to region without leaving WebAssembly. It returns
 * when execution comes to its `returnPosition`, or else with less than a horizon of cycles or an {@link Exit}.
 */
export function buildDispatcher(
  arena: Arena,
  cells: Cells,
  entries: EntryTable,
  functions: WebAssembly.Table,
  horizon: number,
): Exported {
  const module = new ModuleBuilder(), k = new Kernel();
  const [position, left, returnPosition] = [0, 1, 2].map(() => k.variable(Type.i32));
  const depth = k.let(int.load(0, cells.depth.byteOffset));
  k.do(int.store(0, position, cells.position.byteOffset));
  k.if(int.geU(depth, MOST_DEPTH), () => k.return(int.sub(left, Exit.NO_CODE)));
  k.do(int.store(0, int.add(depth, 1), cells.depth.byteOffset));
  k.while(int.geS(left, horizon), (loop) => {
    const value = entries.emitLookUp(k, position);
    k.if(int.leS(value, 0), () => {
      left.set(int.sub(left, Exit.NO_CODE));
      loop.break();
    });
    const operands = [int.and(value, (1 << ENTRY_BITS) - 1), left, int.shrU(value, ENTRY_BITS)];
    left.set(instruction(Type.i32, operands, (code) => code.callIndirect(module.type(REGION_SIGNATURE))));
    position.set(int.load(0, cells.position.byteOffset));
    loop.break(int.eq(position, returnPosition));
  });
  k.do(int.store(0, depth, cells.depth.byteOffset));
  left.emit(k.code);
  const signature = IMPORT_SIGNATURES[Import.DISPATCH];
  module.name(module.add(signature, k.types.slice(signature.parameters.length), k.code), "dispatch");
  return module.instantiate(arena.memory!, functions)[0];
}
