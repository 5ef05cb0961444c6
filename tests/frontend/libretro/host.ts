/** A libretro frontend for tests and benchmarks: it loads the core through FFI and records what the core tells it. */
import { existsSync } from "node:fs";

export const CAN_BUILD_CORE = Deno.build.os === "linux" && existsSync("/usr/include/libretro-common/libretro.h");

// deno-fmt-ignore
const Environment = {
  SET_ROTATION: 1, SET_MESSAGE: 6, SHUTDOWN: 7, GET_LANGUAGE: 39, GET_SYSTEM_DIRECTORY: 9, SET_PIXEL_FORMAT: 10, SET_INPUT_DESCRIPTORS: 11,
  GET_VARIABLE: 15, SET_VARIABLES: 16, GET_VARIABLE_UPDATE: 17, GET_LIBRETRO_PATH: 19,
};
export const Memory = { SAVE_RAM: 0, SYSTEM_RAM: 2 };
export const Pad = { B: 0, SELECT: 2, START: 3, LEFT: 6, RIGHT: 7, L3: 14, R3: 15 };
export const Device = { JOYPAD: 1, MOUSE: 2, ANALOG: 5 };

const call = (parameters, result = "void") => ({ parameters, result });
const SYMBOLS = {
  retro_set_environment: call(["function"]),
  retro_set_video_refresh: call(["function"]),
  retro_set_audio_sample_batch: call(["function"]),
  retro_set_input_poll: call(["function"]),
  retro_set_input_state: call(["function"]),
  retro_init: call([]),
  retro_deinit: call([]),
  retro_get_system_info: call(["buffer"]),
  retro_get_system_av_info: call(["buffer"]),
  retro_load_game: call(["buffer"], "bool"),
  retro_run: call([]),
  retro_reset: call([]),
  retro_serialize_size: call([], "usize"),
  retro_serialize: call(["buffer", "usize"], "bool"),
  retro_unserialize: call(["buffer", "usize"], "bool"),
  retro_get_memory_data: call(["u32"], "pointer"),
  retro_get_memory_size: call(["u32"], "usize"),
  retro_cheat_reset: call([]),
  retro_cheat_set: call(["u32", "bool", "buffer"]),
};

const cString = (text) => new TextEncoder().encode(`${text}\0`);
const view = (pointer, length) => new DataView(Deno.UnsafePointerView.getArrayBuffer(pointer, length));
const addressOf = (bytes) => Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes));
function stringAt(pointer, offset) {
  const target = new Deno.UnsafePointerView(pointer).getPointer(offset);
  return target && Deno.UnsafePointerView.getCString(target);
}

export class Host {
  messages = [];
  /** Undefined for a frontend that does not say. */
  language;
  isShutDown = false;
  descriptors = [];
  /** By key, each option's `label; values`. */
  variables = {};
  /** By `port,device,index,id`, what the player is doing. */
  inputs = {};
  audioBatches = [];
  rotation = 0;
  pixelFormat;
  picture;
  #chosen = {};
  #changed = false;
  #kept = [];
  #callbacks = [];
  #library;

  constructor(library, paths = {}) {
    this.paths = paths;
    this.#library = Deno.dlopen(library, SYMBOLS);
    const core = this.core = this.#library.symbols;
    core.retro_set_environment(this.#callback(["u32", "pointer"], "bool", (id, data) => this.#environment(id, data)));
    core.retro_set_video_refresh(this.#callback(["pointer", "u32", "u32", "usize"], "void", (data, width, height) => {
      this.picture = new Uint32Array(Deno.UnsafePointerView.getArrayBuffer(data, width * height * 4));
    }));
    core.retro_set_audio_sample_batch(this.#callback(["pointer", "usize"], "usize", (data, pairs) => {
      this.audioBatches.push(new Int16Array(Deno.UnsafePointerView.getArrayBuffer(data, Number(pairs) * 4)).slice());
      return pairs;
    }));
    core.retro_set_input_poll(this.#callback([], "void", () => {}));
    core.retro_set_input_state(this.#callback(["u32", "u32", "u32", "u32"], "i16", (...key) => this.inputs[key] ?? 0));
    core.retro_init();
  }

  load(path) {
    return this.core.retro_load_game(BigUint64Array.of(this.#keep(path), 0n, 0n, 0n));
  }

  run(frames = 1) {
    for (let frame = 0; frame < frames; frame++) this.core.retro_run();
  }

  reset() {
    this.core.retro_reset();
  }

  press(button, down = true, port = 0) {
    this.inputs[[port, Device.JOYPAD, 0, button]] = Number(down);
  }

  choose(key, value) {
    this.#chosen[key] = value;
    this.#changed = true;
  }

  cheat(index, code) {
    this.core.retro_cheat_set(index, true, cString(code));
  }

  save() {
    const state = new Uint8Array(Number(this.core.retro_serialize_size()));
    return this.core.retro_serialize(state, BigInt(state.length)) ? state : undefined;
  }

  restore(state) {
    return this.core.retro_unserialize(state, BigInt(state.length));
  }

  memory(id) {
    const size = Number(this.core.retro_get_memory_size(id));
    return new Uint8Array(Deno.UnsafePointerView.getArrayBuffer(this.core.retro_get_memory_data(id), size));
  }

  get systemInfo() {
    const info = new Uint8Array(32);
    this.core.retro_get_system_info(info);
    const [name, extensions] = [0, 16].map((offset) => stringAt(Deno.UnsafePointer.of(info), offset));
    return { name, extensions, needFullPath: info[24] === 1, blockExtract: info[25] === 1 };
  }

  get avInfo() {
    const info = new Uint8Array(40);
    this.core.retro_get_system_av_info(info);
    const [width, height] = new Uint32Array(info.buffer);
    const [fps, sampleRate] = new Float64Array(info.buffer, 24);
    return { width, height, aspect: new Float32Array(info.buffer)[4], fps, sampleRate };
  }

  [Symbol.dispose]() {
    this.core.retro_deinit();
    this.#library.close();
    for (const callback of this.#callbacks) callback.close();
  }

  #callback(parameters, result, body) {
    this.#callbacks.push(new Deno.UnsafeCallback({ parameters, result }, body));
    return this.#callbacks.at(-1).pointer;
  }

  #keep(text) {
    this.#kept.push(cString(text));
    return addressOf(this.#kept.at(-1));
  }

  #give(data, offset, text) {
    if (text !== undefined) view(data, offset + 8).setBigUint64(offset, this.#keep(text), true);
    return text !== undefined;
  }

  #environment(id, data) {
    const u32 = (offset) => new Deno.UnsafePointerView(data).getUint32(offset);
    switch (id) {
      case Environment.SET_ROTATION:
        this.rotation = u32(0);
        return true;
      case Environment.SET_PIXEL_FORMAT:
        this.pixelFormat = u32(0);
        return true;
      case Environment.SHUTDOWN:
        return this.isShutDown = true;
      case Environment.GET_LANGUAGE:
        if (this.language !== undefined) view(data, 4).setUint32(0, this.language, true);
        return this.language !== undefined;
      case Environment.SET_MESSAGE:
        return this.messages.push(stringAt(data, 0)) > 0;
      case Environment.GET_SYSTEM_DIRECTORY:
        return this.#give(data, 0, this.paths.system);
      case Environment.GET_LIBRETRO_PATH:
        return this.#give(data, 0, this.paths.original);
      case Environment.GET_VARIABLE:
        return this.#give(data, 8, this.#chosen[stringAt(data, 0)]);
      case Environment.GET_VARIABLE_UPDATE:
        view(data, 1).setUint8(0, Number(this.#changed));
        this.#changed = false;
        return true;
      case Environment.SET_VARIABLES:
        for (let at = 0; stringAt(data, at); at += 16) this.variables[stringAt(data, at)] = stringAt(data, at + 8);
        return true;
      case Environment.SET_INPUT_DESCRIPTORS:
        for (let at = 0; stringAt(data, at + 16); at += 24) {
          this.descriptors.push([...[0, 4, 8, 12].map((field) => u32(at + field)), stringAt(data, at + 16)]);
        }
        return true;
      default:
        return false;
    }
  }
}
