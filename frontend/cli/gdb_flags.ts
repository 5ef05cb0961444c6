import { UsageError } from "../../mod.ts";

export const GDB_FLAGS = ["gdb", "gdb-cpu"] as const;
const OTHER_NAMES = new Map([["arm", "arm7"], ["68000", "m68000"]]);
const LAST_PORT = 65_535;

/** What `--gdb` and `--gdb-cpu` ask for. */
export interface GdbRequest {
  /** 0 is any free port. */
  readonly port: number;
  /** A name that `attach_debugger` takes. */
  readonly cpu: string;
}

export function parseGdbRequest({ gdb, "gdb-cpu": cpu }: Readonly<Record<string, unknown>>): GdbRequest | undefined {
  if (gdb === undefined && cpu !== undefined) throw new UsageError("--gdb-cpu needs --gdb PORT.");
  if (gdb === undefined) return undefined;
  if (!/^\d+$/.test(String(gdb)) || Number(gdb) > LAST_PORT) {
    throw new UsageError(`--gdb takes a port from 0 to ${LAST_PORT}, not "${gdb}". It listens on this computer only.`);
  }
  const name = String(cpu ?? "main").toLowerCase();
  return { port: Number(gdb), cpu: OTHER_NAMES.get(name) ?? name };
}
