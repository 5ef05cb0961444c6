import type { Cpu } from "../contracts.ts";
import { UsageError } from "../errors.ts";
import type { RunningGame } from "../running_game.ts";

/** The CPUs that can be looked into: the leading one first, as `main`, and the others by their architectures. */
export function cpusByName({ backends, scheduler }: RunningGame): Map<string, Cpu> {
  const cpus = backends.cpus.filter((cpu) => cpu.probe),
    leads = ({ clock }: Cpu): boolean => clock === scheduler.leader;
  return new Map([
    ...cpus.filter(leads).map((cpu) => ["main", cpu] as const),
    ...cpus.filter((cpu) => !leads(cpu)).map((cpu) => [cpu.architecture, cpu] as const),
  ]);
}

/** The main CPU also answers to its architecture, if no other has that. */
export function cpuNamed(game: RunningGame, name: string): Cpu {
  const cpus = cpusByName(game), cpu = cpus.get(name) ?? [...cpus.values()].find((cpu) => cpu.architecture === name);
  if (cpu) return cpu;
  throw new UsageError(`This game has no CPU "${name}" to debug. It has: ${[...cpus.keys()].join(", ") || "none"}.`);
}
