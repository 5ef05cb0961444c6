/** Joins a machine's views to its game, so that they show the moment at which a debugger stands. */
import type { Cpu } from "../contracts.ts";
import { UsageError } from "../errors.ts";
import type { FrameWrapper, RunningGame } from "../running_game.ts";
import { cpuNamed, cpusByName } from "./cpu_names.ts";
import { measureLoad } from "./load_meter.ts";
import type { CpuProbe } from "./probe.ts";
import type { ChipViews, Inspector } from "./views.ts";

export async function inspect(game: RunningGame): Promise<Inspector> {
  const views: Partial<ChipViews> = await game.machine.views?.() ?? {}, { layers = [], tileSets = [] } = views;
  const cpus = cpusByName(game), probes = new Map<Cpu, CpuProbe>();
  for (const cpu of cpus.values()) probes.set(cpu, await cpu.probe!());
  const atStop = <T>(look: () => T): T => game.hooks.atStop ? game.hooks.atStop(look) : look();
  const maps = tileSets.filter(({ hasMap }) => hasMap).map(({ layer }) => layer);
  let meter: FrameWrapper | undefined;
  return {
    layers,
    tileSets,
    cpus: [...cpus.keys()],
    mainRam: locateMainRam(game, cpus.get("main")),
    hide(hidden): void {
      for (const layer of hidden) requireAmong(layers, layer, "layer");
      views.hide?.(hidden);
    },
    palettes: () => atStop(() => views.palettes?.() ?? []),
    tiles(layer, numbers, palette) {
      requireAmong(tileSets.map((set) => set.layer), layer, "set of tiles");
      return atStop(() => views.tiles!(layer, numbers, palette));
    },
    map: (layer) => (requireAmong(maps, layer, "map"), atStop(() => views.map!(layer))),
    sprites: () => atStop(() => views.sprites?.() ?? []),
    voices: () => atStop(() => views.voices?.() ?? []),
    measureLoad(listener, name = "main"): void {
      const cpu = listener && cpuNamed(game, name), { wrappers } = game.hooks;
      if (meter) wrappers.splice(wrappers.indexOf(meter), 1);
      meter = cpu && meterOf(game, cpu, probes.get(cpu)!, listener);
      if (meter) wrappers.push(meter);
    },
  };
}

function meterOf(game: RunningGame, cpu: Cpu, probe: CpuProbe, listener: (load: number) => void): FrameWrapper {
  const { scheduler, machine: { screen: { fps } } } = game;
  return (runFrame) => {
    const { allowsTrials } = scheduler;
    scheduler.allowsTrials &&= cpu.clock === scheduler.leader;
    const load = measureLoad(cpu, probe, fps, runFrame);
    scheduler.allowsTrials = allowsTrials;
    listener(load);
  };
}

function locateMainRam({ machine }: RunningGame, cpu: Cpu | undefined): Inspector["mainRam"] {
  const region = machine.memory.main_ram;
  const route = cpu?.bus.routes(true).find(({ range }) => range.ram && range.ram === region?.view);
  return { address: route?.from ?? 0, isBigEndian: region?.bigEndian ?? false };
}

function requireAmong(names: readonly string[], name: string, what: string): void {
  if (names.includes(name)) return;
  throw new UsageError(`This machine has no ${what} "${name}". It has: ${names.join(", ") || "none"}.`);
}
