import { assert, assertEquals } from "@std/assert";
import { Core } from "../../mod.ts";
import { allCases } from "../conformance/cases.ts";
import { COMPATIBILITY_PAGE, compatibilityPage } from "../conformance/compatibility.ts";

Deno.test("docs/compatibility.md is what the game list and the recordings give", async () => {
  const current = await Deno.readTextFile(COMPATIBILITY_PAGE) === compatibilityPage();
  assert(current, "The page is out of date: run `deno task compatibility`.");
});

Deno.test("every set that is said to run has a conformance case", () => {
  const cases = new Set(allCases().map(({ name }) => name));
  const unchecked = new Core().list_games().filter(({ name, status }) =>
    status !== "not-working" && !cases.has(`sets/${name}`)
  );
  assertEquals(unchecked.map(({ name }) => name), [], "CONTRIBUTING.md says how to record a set");
});
