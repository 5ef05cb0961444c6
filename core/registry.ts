import type { CpuBackend, Plugin, System, VideoBackend } from "./contracts.ts";

/** The plugins that a core can use. Where two answer to the same name, the one registered later wins. */
export class Registry {
  readonly #plugins: readonly Plugin[];

  constructor(plugins: readonly Plugin[]) {
    this.#plugins = plugins.toReversed();
  }

  /** Earliest first, which is the order of game lists. */
  get systems(): System[] {
    const systems = this.#plugins.filter((plugin) => plugin.kind === "system");
    return systems.filter((system) => systems.find(({ name }) => name === system.name) === system).reverse();
  }

  /** Latest first. */
  cpuBackends(architecture: string): CpuBackend[] {
    return this.#plugins.filter((plugin) => plugin.kind === "cpu")
      .filter((backend) => backend.architecture === architecture || backend.architecture === "*");
  }

  /** Latest first. */
  videoBackends(model: string): VideoBackend[] {
    return this.#plugins.filter((plugin) => plugin.kind === "video").filter((backend) => backend.model === model);
  }
}
