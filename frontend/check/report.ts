/** The contact sheet that `check --report` writes: one page with no script, and its pictures in a folder beside it. */
import { join } from "node:path";
import type { AvInfo } from "../../mod.ts";
import { writeFile } from "../cli/files.ts";
import type { MameOutcome } from "./mame.ts";
import { type Result, speedText, tally } from "./result.ts";
import { BOOT_SECONDS, PICTURE_SECONDS, TRIAL_SECONDS } from "./script.ts";
import { platformText, summarize } from "./summary.ts";

const STYLE = `
  :root { color-scheme: dark; --failed: #ff7a70; --suspect: #ffb040; --ok: #6fdc8c; --dim: #a9a2c8; }
  body { max-width: 1400px; margin: 0 auto; padding: 16px 24px; background: #100c20; color: #f0f0ff;
    font: 15px/1.45 system-ui, sans-serif; }
  h1 { margin: 8px 0 0; font-size: 24px; }
  h2 { margin: 0; font-size: 17px; }
  p, ul { margin: 6px 0; }
  h2, li, pre { overflow-wrap: anywhere; }
  summary { cursor: pointer; color: #88d0ff; }
  pre { padding: 12px; border-radius: 6px; background: #1a1534; white-space: pre-wrap; user-select: all; }
  section { margin: 16px 0; padding: 12px 16px; border-left: 4px solid var(--mark); border-radius: 6px; background: #1a1534; }
  .failed { --mark: var(--failed); } .suspect { --mark: var(--suspect); } .ok { --mark: var(--ok); }
  .verdict { margin-right: 6px; padding: 1px 9px; border-radius: 4px; background: var(--mark); color: #100c20; }
  small, figcaption, .aside { color: var(--dim); font-weight: normal; }
  small { margin-left: 6px; }
  .pictures { display: grid; grid-template-columns: repeat(${PICTURE_SECONDS.length}, 1fr); gap: 8px; margin-top: 8px; }
  figure { margin: 0; min-width: 0; font-size: 12px; }
  img { display: block; width: 100%; outline: 1px solid #2c2458; background: #000; }
  @media (max-width: 700px) { .pictures { grid-template-columns: repeat(3, 1fr); } }`;

/** Markup that is safe as it is. */
class Html {
  constructor(readonly text: string) {}
}

type Part = string | number | Html | readonly Part[];

/** Joins a template, in which every value but `Html` is text. */
function html(pieces: TemplateStringsArray, ...parts: Part[]): Html {
  const textOf = (part: Part): string => {
    if (part instanceof Html) return part.text;
    if (typeof part === "object") return part.map(textOf).join("");
    return String(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  };
  return new Html(String.raw({ raw: pieces }, ...parts.map(textOf)));
}

export class Report {
  readonly #folder: string;
  readonly #pictures = new Map<Result, Html>();

  /** Writes a page at once, so that a folder that cannot be written to is known before the games are played. */
  constructor(folder: string) {
    this.#folder = folder;
    this.#writePage(html`<p>The check has not finished.</p>`);
  }

  get path(): string {
    return join(this.#folder, "index.html");
  }

  /** Writes a game's pictures as they come, so that a large collection's need not be kept in memory. */
  addPictures(result: Result, av: AvInfo, pngs: readonly Uint8Array[], mame: MameOutcome | undefined): void {
    const stem = `${this.#pictures.size + 1}-${result.name.replace(/[^\w-]/g, "_").slice(0, 40)}`;
    const aspect = av.rotation % 180 === 0 ? av.aspect : 1 / av.aspect;
    const row = (emulator: string, files: readonly Uint8Array[]): Html => {
      const figures = files.map((png, i) => {
        const name = `pictures/${stem}-${emulator.toLowerCase()}-${PICTURE_SECONDS[i]}.png`;
        const caption = `${emulator}, ${PICTURE_SECONDS[i]} s`;
        writeFile(join(this.#folder, name), png);
        // deno-fmt-ignore
        return html`<figure><a href="${name}"><img src="${name}" alt="${caption}" style="aspect-ratio: ${aspect}"></a>
          <figcaption>${caption}</figcaption></figure>`;
      });
      return html`<div class="pictures">${figures}</div>`;
    };
    const theirs = !mame ? "" : "pngs" in mame ? row("MAME", mame.pngs) : html`<p class="aside">${mame.failure}</p>`;
    this.#pictures.set(result, html`${row("Coindoor", pngs)}${theirs}`);
  }

  /** `results` are in the order in which they are to be shown. */
  finish(results: readonly Result[]): void {
    // deno-fmt-ignore
    this.#writePage(html`
      <p>${tally(results)}. Each game ran for ${TRIAL_SECONDS} seconds, and was played from ${BOOT_SECONDS} on.
        <span class="aside">${platformText()}.</span></p>
      <details><summary>Summary for a bug report</summary><pre>${summarize(results)}</pre></details>
      ${results.map((result) => this.#section(result))}`);
  }

  #section(result: Result): Html {
    const { name, title, verdict, speed, reasons, warnings } = result;
    const facts = [...title === undefined ? [] : [name], ...speed === undefined ? [] : [speedText(speed)]];
    // deno-fmt-ignore
    return html`
      <section class="${verdict}">
        <h2><span class="verdict">${verdict}</span> <bdi>${title ?? name}</bdi> <small>${facts.join(", ")}</small></h2>
        <ul>${reasons.map((reason) => html`<li>${reason}</li>`)}${warnings.map((warning) => html`<li class="aside">${warning}</li>`)}</ul>
        ${this.#pictures.get(result) ?? ""}
      </section>`;
  }

  #writePage(body: Html): void {
    // deno-fmt-ignore
    const page = html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src 'self' file:; style-src 'unsafe-inline'">
<title>Coindoor check</title>
<style>${new Html(STYLE)}</style>
<h1>Coindoor check</h1>${body}
</html>
`;
    writeFile(this.path, new TextEncoder().encode(page.text));
  }
}
