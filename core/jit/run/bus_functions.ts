/** The WebAssembly functions through which compiled code reaches whatever is on a bus. They do as `Bus` does. */
import { type Arena, i32 } from "../../arena.ts";
import type { Route } from "../../bus.ts";
import { Type } from "../../wasm/code.ts";
import { type I32, instruction, type Int, int } from "../../wasm/expression.ts";
import { type IntVariable, Kernel } from "../../wasm/kernel.ts";
import { type Exported, ModuleBuilder } from "../../wasm/module.ts";
import type { CompiledDevice } from "../compiled_device.ts";
import { integerFunction, type Size, SIZES } from "../convention.ts";
import type { RecompilableCpu, Translator } from "../translator.ts";

/** The module's imports, which are JavaScript. */
const Slow = { READ_DEVICE: 0, WRITE_DEVICE: 1, READ_BUS: 2, WRITE_BUS: 3 } as const;
const LOADS = { 1: int.load8U, 2: int.load16U, 4: int.load } as const;
const STORES = { 1: int.store8, 2: int.store16, 4: int.store } as const;

const call = (index: number, ...operands: Int[]): I32 => instruction(Type.i32, operands, (code) => code.call(index));
const maskOf = (size: number): number => -1 >>> 32 - 8 * size | 0;

/** Builds them for one CPU, anew for each map of its bus. */
export class BusFunctions {
  readonly #arena: Arena;
  readonly #cpu: RecompilableCpu;
  readonly #translator: Translator;
  /** Not 0 while somebody listens for accesses that nothing answers. */
  readonly #reportsUnmapped: Int32Array;
  #module!: ModuleBuilder;
  #generation = 0;

  constructor(arena: Arena, cpu: RecompilableCpu, translator: Translator) {
    this.#arena = arena;
    this.#cpu = cpu;
    this.#translator = translator;
    this.#reportsUnmapped = arena.allocate(i32());
  }

  /** Call it before compiled code runs. */
  prepare(): void {
    this.#reportsUnmapped[0] = this.#cpu.bus.unmappedWatch?.isListening() ? 1 : 0;
  }

  /** Gives `result`, having ended the slice if the device that gave it has disturbed the CPU or changed the map. */
  afterDevice(result: number): number {
    const cpu = this.#cpu;
    if (!cpu.undisturbed || cpu.bus.generation !== this.#generation) cpu.clock.endSlice();
    return result;
  }

  /** Gives `Import.READ` for each size, `Import.WRITE` for each size, and `Import.STEADY_FOR`. */
  build(): Exported[] {
    const { bus } = this.#cpu, readers = bus.routes(false), writers = bus.routes(true);
    const at = (lateness: number): void => this.#translator.noteLateness?.(lateness);
    const slow: Exported[] = [
      (lateness, route, offset, lanes) => (at(lateness), this.afterDevice(readers[route].device!.read!(offset, lanes))),
      (lateness, route, offset, value, lanes) => {
        at(lateness);
        writers[route].device!.write!(offset, value, lanes);
        return this.afterDevice(0);
      },
      (lateness, address, mask) => (at(lateness), this.afterDevice(bus.readSlowly(address, mask))),
      (lateness, address, data, mask) => (at(lateness), bus.writeSlowly(address, data, mask), this.afterDevice(0)),
    ];
    this.#generation = bus.generation;
    this.#module = new ModuleBuilder(slow.map((call) => ({ signature: integerFunction(call.length), call })));
    const first = [this.#addRouter(readers, false), this.#addRouter(writers, true)];
    for (const writing of [false, true]) {
      let narrower = 0;
      for (const size of SIZES) {
        narrower = size > bus.shape.width
          ? this.#addWide(size, writing, narrower)
          : this.#addAccess(size, writing, first[+writing]);
      }
    }
    return [...this.#module.instantiate(this.#arena.memory!).slice(first.length), this.#steadyFor];
  }

  readonly #steadyFor = (address: number, size: number, cycles: number): number =>
    this.#cpu.bus.steadyFor(address, size, cycles);

  #add(name: string, count: number, body: (k: Kernel, ...parameters: IntVariable[]) => Int): number {
    const k = new Kernel();
    k.return(body(k, ...Array.from({ length: count }, () => k.variable(Type.i32))));
    const index = this.#module.add(integerFunction(count), k.types.slice(count), k.code);
    this.#module.name(index, name);
    return index;
  }

  /** An operand that is wider than the bus is two accesses of half its size, the one at the lower address first. */
  #addWide(size: Size, writing: boolean, half: number): number {
    const bits = 4 * size, [firstShift, secondShift] = this.#cpu.bus.shape.bigEndian ? [bits, 0] : [0, bits];
    return this.#add(`${writing ? "write" : "read"}${8 * size}`, writing ? 3 : 2, (_, address, lateness, value) => {
      const access = (further: number, later: number, shift: number): I32 => {
        const where = [int.add(address, further), int.add(lateness, later)];
        return writing ? call(half, ...where, int.shrU(value, shift)) : int.shl(call(half, ...where), shift);
      };
      return int.or(access(0, 0, firstShift), access(size / 2, this.#translator.busCycle, secondShift));
    });
  }

  /** One access: to a page of plain memory, or else through the router. */
  #addAccess(size: Size, writing: boolean, router: number): number {
    const { readPages, writePages, shape: { pageBits, bigEndian } } = this.#cpu.bus, mask = maskOf(size);
    return this.#add(`${writing ? "write" : "read"}${8 * size}`, writing ? 3 : 2, (k, address, lateness, value) => {
      const entry = int.and(int.shrU(address, pageBits - 2), readPages.byteLength - 4);
      const page = k.let(int.load(entry, (writing ? writePages : readPages).byteOffset));
      const at = int.add(page, int.xor(int.and(address, (1 << pageBits) - 1), bigEndian && size === 1 ? 1 : 0));
      k.if(page, () => {
        if (writing) k.do(STORES[size](at, value));
        k.return(writing ? 0 : LOADS[size](at));
      });
      const inEveryLane = writing ? int.mul(int.and(value, mask), (-1 >>> 0) / (mask >>> 0)) : 0;
      return call(router, address, lateness, mask, inEveryLane);
    });
  }

  /** Tries the routes in turn. A device's shortcut or a scrap of memory is reached here, and all else in JavaScript. */
  #addRouter(routes: readonly Route[], writing: boolean): number {
    const { bus, bus: { shape: { width, bigEndian } }, clock } = this.#cpu;
    const left = int.load(0, clock.left.byteOffset), now = int.sub(int.load(0, clock.sliceEnd.byteOffset), left);
    const stall = (k: Kernel, cycles: Int): void => k.do(int.store(0, int.sub(left, cycles), clock.left.byteOffset));
    return this.#add(writing ? "route_write" : "route_read", 4, (k, address, lateness, mask, data) => {
      const lane = bigEndian ? int.xor(address, int.eq(mask, 0xff)) : address;
      const shift = k.let(int.shl(int.and(lane, width - 1), 3)), offset = k.variable(Type.i32);
      const lanes = int.shl(mask, shift), value = int.and(data, maskOf(width));
      const finish = (result: Int = 0): void => k.return(writing ? 0 : int.and(int.shrU(result, shift), mask));
      const throughBus = writing
        ? call(Slow.WRITE_BUS, lateness, address, data, mask)
        : call(Slow.READ_BUS, lateness, address, mask);
      routes.forEach(({ range, from, size, decoded, device, base }, index) => {
        offset.set(int.sub(int.and(address, decoded), from));
        k.if(int.ltU(offset, size), () => {
          if (range.banked || from % width !== 0) return k.return(throughBus);
          offset.set(int.and(offset, -width));
          if (!device) {
            const old = LOADS[width](offset, base);
            if (writing) k.do(STORES[width](offset, int.xor(old, int.and(int.xor(old, data), lanes)), base));
            return finish(old);
          }
          const { compiledRead, compiledWrite } = device as CompiledDevice;
          const access = { offset, lanes, value, now, lateness, stall: (cycles: Int) => stall(k, cycles), finish };
          (writing ? compiledWrite : compiledRead)?.(k, access);
          if (writing) k.return(call(Slow.WRITE_DEVICE, lateness, index, offset, value, lanes));
          else finish(call(Slow.READ_DEVICE, lateness, index, offset, lanes));
        });
      });
      const isHeard = (bus.unmappedWatch?.harmless ?? []).reduce(
        (heard, [first, last]) => int.and(heard, int.gtU(int.sub(address, first), last - first)),
        int.load(0, this.#reportsUnmapped.byteOffset),
      );
      k.if(isHeard, () => k.return(throughBus));
      return int.and(bus.unmapped, mask);
    });
  }
}
