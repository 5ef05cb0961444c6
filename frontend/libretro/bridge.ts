/** The Deno side of the libretro core: it answers the shim's requests with the retro API. */
import { Core, UsageError } from "../../mod.ts";
import { parseCheatCode, type Poke } from "./cheat_codes.ts";
import { asVariable } from "./core_options.ts";
import { Macros } from "./macros.ts";
import { Command, PORTS, PortWord, Shared } from "./protocol.ts";
import { bindControls, type Binding } from "./retropad.ts";

/** A region of the machine's memory and the frontend's copy of it, which lies at a fixed address. */
interface Mirror {
  readonly machine: Uint8Array;
  readonly frontend: Uint8Array;
}

/** One game, driven by a libretro frontend. */
export class Bridge {
  readonly #core = new Core();
  readonly #shared: ArrayBuffer;
  readonly #header: Int32Array;
  readonly #input: Int32Array;
  readonly #audio: Int16Array;
  readonly #pixels: Uint32Array;
  readonly #state: Uint8Array;
  readonly #cheats = new Map<string, readonly Poke[]>();
  readonly #mirrors: Mirror[] = [];
  readonly #messages: string[] = [];
  /** By the frontend's name for each option, the core's. */
  readonly #optionKeys = new Map<string, string>();
  #bindings: readonly Binding[] = [];
  #macros = new Macros([], "");
  #started = false;

  constructor(shared: ArrayBuffer) {
    this.#shared = shared;
    this.#header = new Int32Array(shared, 0, Shared.INPUT / 4);
    this.#input = new Int32Array(shared, Shared.INPUT, PORTS * PortWord.COUNT);
    this.#audio = new Int16Array(shared, Shared.AUDIO, (Shared.PIXELS - Shared.AUDIO) / 2);
    this.#pixels = new Uint32Array(shared, Shared.PIXELS, (Shared.SYSTEM_RAM - Shared.PIXELS) / 4);
    this.#state = new Uint8Array(shared, Shared.STATE);
  }

  /** Carries out a request, and gives the fields of its reply. What the user can mend is a `CoindoorError`. */
  async handle(command: number, fields: readonly string[]): Promise<string[]> {
    const reply = command === Command.LOAD ? await this.#load(fields[0], fields[1]) : [];
    for (const { machine, frontend } of this.#mirrors) machine.set(frontend);
    if (command === Command.RUN) this.#run();
    if (command === Command.RESET) this.#core.reset();
    if (command === Command.SERIALIZE) this.#core.serialize(this.#state);
    if (command === Command.UNSERIALIZE) this.#core.unserialize(this.#state.subarray(0, Number(fields[0])));
    if (command === Command.OPTIONS) this.#setOptions(fields);
    if (command === Command.CHEAT) this.#setCheat(fields[0], fields[1]);
    for (const { machine, frontend } of this.#mirrors) frontend.set(machine);
    return [this.#messages.splice(0).join("\n"), ...reply];
  }

  /** The reply has the numbers that `struct game` in the shim holds, then the options, then the input descriptors. */
  async #load(path: string, systemFolder: string): Promise<string[]> {
    const core = this.#core;
    const rompath = systemFolder ? [systemFolder, `${systemFolder}/coindoor`] : [];
    // The calendar keeps its fixed start, so that two machines in netplay begin alike.
    const game = await core.load_game(path, {
      rompath,
      preferences: { panel: "cabinet" },
      onWarning: (message) => this.#messages.push(message),
    });
    core.set_diagnostics(({ kind, message }) => {
      if (kind === "crashed") this.#messages.push(`The game has crashed. ${message}`);
    });
    const { width, height, aspect, rotation, fps, sampleRate } = core.get_system_av_info();
    const memory = [this.#mirror("main_ram", Shared.SYSTEM_RAM), this.#mirror("save_ram", Shared.SAVE_RAM)];
    const options = core.list_options().map((option) => {
      const variable = asVariable(option, game.formerName ?? game.name);
      this.#optionKeys.set(variable[0], option.key);
      return variable;
    });
    this.#bindings = bindControls(core.list_controls());
    const plain = this.#bindings.flatMap((binding) => binding.descriptors);
    this.#macros = new Macros(plain, game.formerName ?? game.name);
    options.push(...this.#macros.variables);
    const descriptors = [...plain, ...this.#macros.descriptors];
    const quarterTurnsLeft = (360 - rotation) % 360 / 90;
    return [
      [width, height, quarterTurnsLeft, sampleRate, core.serialize_size()],
      // C reads a decimal point by the user's locale, so fractions go as whole billionths.
      [aspect, fps].map((fraction) => Math.round(fraction * 1e9)),
      memory,
      [options.length, options],
      [descriptors.length, descriptors],
    ].flat(3).map(String);
  }

  /** Gives a region's offset in the shared memory and its size. */
  #mirror(region: string, offset: number): [offset: number, size: number] {
    if (!this.#core.list_memory().includes(region)) return [0, 0];
    const machine = this.#core.get_memory(region);
    let mirror = this.#mirrors.find((each) => each.machine === machine);
    if (!mirror) {
      this.#mirrors.push(mirror = { machine, frontend: new Uint8Array(this.#shared, offset, machine.length) });
      mirror.frontend.set(machine);
    }
    return [mirror.frontend.byteOffset, machine.length];
  }

  #setOptions(fields: readonly string[]): void {
    let needsReset = false;
    for (let i = 0; i < fields.length; i += 2) {
      this.#macros.choose(fields[i], fields[i + 1]);
      const option = this.#core.list_options().find(({ key }) => key === this.#optionKeys.get(fields[i]));
      if (!option || option.value === fields[i + 1]) continue;
      try {
        this.#core.set_option(option.key, fields[i + 1]);
        needsReset ||= option.needsReset ?? false;
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        this.#messages.push(error.message);
      }
    }
    // The frontend can only tell its saved choices once the game has said which options it has.
    if (needsReset && !this.#started) this.#core.reset();
    this.#started = true;
  }

  #setCheat(index: string | undefined, code: string | undefined): void {
    if (index === undefined) this.#cheats.clear();
    else this.#cheats.set(index, code ? parseCheatCode(code) : []);
  }

  #run(): void {
    this.#macros.expand(this.#input);
    for (const binding of this.#bindings) binding.apply(this.#core, this.#input);
    for (const pokes of this.#cheats.values()) {
      // An address may be the CPU's own: RAM lies at a multiple of its size.
      const ram = this.#core.get_memory("main_ram");
      for (const { address, bytes } of pokes) bytes.forEach((byte, i) => ram[(address + i) % ram.length] = byte);
    }
    const draw = this.#header[Shared.DRAW / 4] !== 0;
    const { pixels, audio } = this.#core.run_frame(draw);
    if (draw) this.#pixels.set(pixels);
    this.#audio.set(audio);
    this.#header[Shared.AUDIO_PAIRS / 4] = audio.length / 2;
  }
}
