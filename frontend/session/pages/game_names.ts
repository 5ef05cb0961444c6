/** How games and times are named in the player's language. */
import type { GameAudit, GameInfo } from "../../../mod.ts";
import type { Language } from "../language/languages.ts";
import { t } from "../language/translate.ts";
import { fileNameOf, splitTitle } from "../library/gather.ts";

/** A game's two titles, the one that the player reads best first. */
export function titlesIn(language: Language, title: string, nativeTitle = ""): [first: string, second: string] {
  return language !== "en" && nativeTitle ? [nativeTitle, title] : [title, nativeTitle];
}

/** A set's title, and below it its version in full. */
export function setTitles(language: Language, { title, nativeTitles }: GameInfo): [title: string, version: string] {
  const [plain, version] = splitTitle(title);
  return [titlesIn(language, plain, nativeTitles?.[0])[0], version];
}

/** What is the matter with a set, in a word, if anything. */
export function stateOf({ game, complete }: GameAudit): string {
  if (!complete) return t("incomplete");
  return game?.status === "not-working" ? t("not working") : game?.original ? t("changed") : "";
}

/** Who made a set and when, or what it lacks. */
export function aboutSet({ game, source, complete, problems, warnings }: GameAudit): string {
  if (complete && game?.original) {
    return t("{file} is a changed {set}, with saves of its own.", { file: fileNameOf(source), set: game.original });
  }
  if (complete && game) return [game.name, game.year, game.maker, game.note].filter(Boolean).join(" · ");
  const kinds = { missing: t("Missing"), "wrong-size": t("Of the wrong size"), damaged: t("Damaged") };
  const lists = [...Map.groupBy(problems, ({ problem }) => kinds[problem])];
  return lists.map(([kind, files]) => `${kind}: ${files.map(({ name }) => name).join(", ")}`).join("\n") || warnings[0];
}

export function timeText(language: Language, time: Date): string {
  const day = time.toLocaleDateString(language === "en" ? "en-GB" : language, { day: "numeric", month: "short" });
  return `${day} ${time.toTimeString().slice(0, 5)}`;
}
