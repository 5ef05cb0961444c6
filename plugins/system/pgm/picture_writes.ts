/**
 * For a renderer that takes bands of lines, the board reports the writes that could change the picture. Compiled code
 * only compares the time with that of the next line, so at most one write a line leaves it.
 */
import { mergeLanes, type Range } from "../../../core/bus.ts";
import { type CompiledDevice, writeWord } from "../../../core/jit/compiled_device.ts";
import { wordsOf } from "../../../core/arena.ts";
import { int } from "../../../core/wasm/expression.ts";
import type { Beam } from "../../video/igs023/beam.ts";

/** A device to lay over a range. It has the beam catch up before each write, and lets reads through. */
export function afterBeam(beam: Beam, { ram, device }: Range): CompiledDevice {
  const { write, compiledWrite }: CompiledDevice = device ?? writerOf(wordsOf(ram!));
  return {
    write(offset, value, lanes): void {
      beam.catchUp();
      write!(offset, value, lanes);
    },
    compiledWrite: compiledWrite &&
      ((k, access) =>
        k.if(int.ltS(access.now, int.load(0, beam.nextLineAt.byteOffset)), () => compiledWrite(k, access))),
  };
}

function writerOf(words: Uint16Array): CompiledDevice {
  return {
    write: (offset, value, lanes) => void (words[offset >> 1] = mergeLanes(words[offset >> 1], value, lanes)),
    compiledWrite: (k, access) => writeWord(k, access, access.offset, words),
  };
}
