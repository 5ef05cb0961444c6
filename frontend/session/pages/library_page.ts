/** The page that lists what is on the ROM path. */
import type { GameAudit } from "../../../mod.ts";
import type { Item, Page } from "../interface/page.ts";

export function libraryPage(
  audits: readonly GameAudit[],
  howToAdd: string,
  start: (source: string) => void,
  quit?: () => void,
): Page {
  const games = audits.map((audit): Item => ({
    label: labelOf(audit),
    value: !audit.complete
      ? "incomplete"
      : audit.game?.original
      ? "changed"
      : audit.game?.status === "not-working"
      ? "not working"
      : "",
    help: describe(audit),
    isDim: !audit.complete,
    choose: () => start(audit.source),
  })).sort((a, b) => a.label.localeCompare(b.label, "en"));
  const hint: Item = { label: "Add games...", isDim: true, help: howToAdd };
  return { title: "Coindoor", items: () => [...games, hint, ...quit ? [{ label: "Quit", choose: quit }] : []] };
}

/** Hacks of one game have one title, so their archives' names come first. */
function labelOf({ game, source }: GameAudit): string {
  return game?.original ? `${source.split(/[/\\]/).at(-1)}: ${game.title}` : game?.title ?? source;
}

function describe({ game, complete, problems, warnings }: GameAudit): string {
  if (complete && game?.original) return `A changed ${game.original}, with saves of its own.\n${game.title}`;
  if (complete && game) {
    return [[game.name, game.year, game.maker].filter(Boolean).join("  "), game.note ?? ""].join("\n");
  }
  const kinds = [...Map.groupBy(problems, ({ problem }) => problem)];
  return kinds.map(([kind, files]) => `${kind}: ${files.map(({ name }) => name).join(", ")}`).join("\n") || warnings[0];
}
