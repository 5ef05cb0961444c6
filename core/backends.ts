import type { Runner } from "./clock.ts";
import type { BackendContext, Cpu, Renderer, VideoChip } from "./contracts.ts";
import type { Options } from "./options.ts";
import type { Registry } from "./registry.ts";

const INTERPRETER = "interpreter";
const DEFAULT_CPU = "jit";
const DEFAULT_VIDEO = "fast";

interface Backend<Chip, Product> {
  readonly name: string;
  load?(): Promise<void>;
  create(chip: Chip, context: BackendContext): Product;
}

/** One chip's place for a backend. Each backend is made when it is first chosen, and then kept. */
class Socket<Chip, Product> {
  readonly #made = new Map<Backend<Chip, Product>, Product>();

  /** The last of `backends` serves for any name that none of them has. */
  constructor(
    readonly chip: Chip,
    readonly backends: readonly Backend<Chip, Product>[],
    readonly plug: (product: Product) => void,
  ) {}

  choose(name: string, context: BackendContext): void {
    const backend = this.backends.find((each) => each.name === name) ?? this.backends.at(-1)!;
    if (!this.#made.has(backend)) this.#made.set(backend, backend.create(this.chip, context));
    this.plug(this.#made.get(backend)!);
  }
}

/** Connects a machine's CPUs and video chips to the backends that the `cpu` and `video` options choose. */
export class Backends {
  /** False during a frame whose picture nobody wants. */
  drawing = true;
  readonly #registry: Registry;
  readonly #context: BackendContext;
  readonly #cpus: Socket<Cpu, Runner>[] = [];
  readonly #videos: Socket<VideoChip, Renderer>[] = [];

  constructor(registry: Registry, context: BackendContext) {
    this.#registry = registry;
    this.#context = context;
  }

  get cpus(): Cpu[] {
    return this.#cpus.map(({ chip }) => chip);
  }

  attachCpu(cpu: Cpu): void {
    const backends = [...this.#registry.cpuBackends(cpu.architecture), { name: INTERPRETER, create: () => cpu }];
    this.#cpus.push(new Socket<Cpu, Runner>(cpu, backends, (runner) => cpu.clock.runner = runner));
  }

  attachVideo(chip: VideoChip): Renderer {
    const backends = this.#registry.videoBackends(chip.model);
    if (backends.length === 0) throw new Error(`no video backend is registered for ${chip.model}`);
    let chosen: Renderer;
    this.#videos.push(new Socket(chip, backends, (renderer) => chosen = renderer));
    const isDrawing = (): boolean => this.drawing;
    return {
      get followsBeam(): boolean {
        return isDrawing() && chosen.followsBeam;
      },
      get takesBands(): boolean | undefined {
        return chosen?.takesBands;
      },
      draw(first: number, end: number): void {
        if (isDrawing()) chosen.draw(first, end);
      },
    };
  }

  /** Lets the backends of the attached CPUs get ready. */
  async load(): Promise<void> {
    await Promise.all(this.#cpus.flatMap(({ backends }) => backends.map((backend) => backend.load?.())));
  }

  /** Declares the two options, once every chip is attached, and plugs in what they choose. */
  declareOptions(options: Options): void {
    this.#declare(options, "cpu", "CPU", this.#cpus, [INTERPRETER, DEFAULT_CPU], DEFAULT_CPU);
    this.#declare(options, "video", "Video", this.#videos, ["accurate", DEFAULT_VIDEO], DEFAULT_VIDEO);
  }

  /** The `standard` names work on every machine, so that one setting can serve all games. */
  #declare<Chip, Product>(
    options: Options,
    key: string,
    label: string,
    sockets: readonly Socket<Chip, Product>[],
    standard: readonly string[],
    preferred: string,
  ): void {
    const names = new Set([...standard, ...sockets.flatMap(({ backends }) => backends.map(({ name }) => name))]);
    const choices = [...names].map((name) => ({ value: name, label: name }));
    const plugIn = (): void => sockets.forEach((socket) => socket.choose(option.value, this.#context));
    const option = options.declare({ key, label, group: "backend", choices, default: preferred }, plugIn);
    plugIn();
  }
}
