/** The text that `check` prints, which is fit to paste into a bug report. */
import project from "../../deno.json" with { type: "json" };
import { type Result, speedText, tally } from "./result.ts";

const WIDTH = 100;
const INDENT = " ".repeat(9);

export function platformText(): string {
  const { os, arch } = Deno.build;
  return `Coindoor ${project.version}, Deno ${Deno.version.deno}, ${os} ${arch}, ${navigator.hardwareConcurrency} cores`;
}

/** Games with nothing to say of them share a paragraph, so that a whole collection stays short. */
export function summarize(results: readonly Result[]): string {
  const isPlain = ({ reasons, warnings }: Result): boolean => reasons.length + warnings.length === 0;
  const headOf = ({ name, speed }: Result): string => speed === undefined ? name : `${name} (${speedText(speed)})`;
  const plain = results.filter(isPlain).map(({ name, speed }) => `${name}(${speed!.toFixed(1)}x)`);
  return [
    platformText(),
    ...results.filter((result) => !isPlain(result)).flatMap((result) => [
      result.verdict.padEnd(INDENT.length) + headOf(result),
      ...[...result.reasons, ...result.warnings].map((reason) => wrapped(`${INDENT}- `, reason)),
    ]),
    ...plain.length > 0 ? [wrapped("ok".padEnd(INDENT.length), plain.join(", ")).replaceAll("(", " (")] : [],
    tally(results),
  ].join("\n");
}

function wrapped(start: string, text: string): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - start.length}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return start + lines.join(`\n${" ".repeat(start.length)}`);
}
