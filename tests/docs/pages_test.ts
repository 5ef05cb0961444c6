import { assert, assertEquals } from "@std/assert";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../support/tools.ts";

const PAGES = [".", "docs", "roms.example"].flatMap((folder) =>
  readdirSync(join(ROOT, folder)).filter((name) => name.endsWith(".md")).map((name) => join(folder, name))
);
const textOf = (page) => Deno.readTextFileSync(join(ROOT, page));

Deno.test("no table is wider than 120 columns, so that it can be read as text", () => {
  assert(PAGES.length > 10);
  const wide = PAGES.filter((page) => /^\|.{120,}$/m.test(textOf(page)));
  assertEquals(wide, [], "Shorten the longest cells, or use a list");
});

Deno.test("every link between pages leads to a page, and to a heading of it", () => {
  const anchorOf = (heading) => heading.replace(/^#+ /, "").toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-");
  const broken = PAGES.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*\.md|)(?:#([^)]*))?\)/g)].filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      if (!existsSync(join(ROOT, target))) return true;
      return anchor && !textOf(target).match(/^#+ .*/gm).map(anchorOf).includes(anchor);
    }).map(([link]) => `${page}: ${link}`)
  );
  assertEquals(broken, []);
});
