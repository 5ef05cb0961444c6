/** The `list` and `verify` subcommands. */
import { Core, type GameAudit, RomError, UsageError } from "../../mod.ts";
import { parseFlags } from "./arguments.ts";
import { statOf, withHome } from "./files.ts";
import { print, tell } from "./terminal.ts";

export function list(args: readonly string[]): number {
  const { flags } = parseFlags(args, { switches: ["json"] }, 0);
  const games = new Core().list_games();
  const width = Math.max(...games.map(({ name }) => name.length));
  const lines = games.map(({ name, system, status, year, title }) =>
    `${name.padEnd(width)}  ${system}  ${status.padEnd(11)}  ${year ?? "    "}  ${title}`
  );
  print(flags.json ? JSON.stringify(games, undefined, 2) : lines.join("\n"));
  return 0;
}

export async function verify(args: readonly string[]): Promise<number> {
  const { flags, positionals: [named] } = parseFlags(args, {
    switches: ["json"],
    values: ["data-dir"],
    lists: ["rompath"],
  }, 1);
  if (named === undefined) throw new UsageError("verify needs a folder: coindoor verify DIR");
  const folder = withHome(named);
  if (!statOf(folder)?.isDirectory) throw new RomError(`${folder} is not a folder.`);
  const audits = await new Core().audit_games({
    rompath: [folder, ...(flags.rompath as string[] | undefined ?? []).map(withHome)],
    deep: true,
    onWarning: tell,
  });
  const incomplete = audits.filter(({ complete }) => !complete).length;
  const changed = audits.filter(({ game, complete }) => complete && game?.original).length;
  const summary = audits.length === 0
    ? `No known set is in ${folder}.`
    : `${audits.length - incomplete} complete${changed ? ` (${changed} changed)` : ""}, ${incomplete} incomplete`;
  print(flags.json ? JSON.stringify(audits, undefined, 2) : [...audits.flatMap(describe), summary].join("\n"));
  return incomplete > 0 ? 1 : 0;
}

function describe({ game, source, complete, problems, warnings }: GameAudit): string[] {
  return [
    `${(!complete ? "INCOMPLETE" : game?.original ? "changed" : "ok").padEnd(10)}  ${
      game ? `${game.name}  ${game.title}` : source
    }`,
    ...problems.map(({ problem, name, size, crc }) => `    ${problem}: ${name} (${size} bytes, CRC ${crc})`),
    ...warnings.map((warning) => `    ${warning}`),
  ];
}
