import { assert } from "@std/assert";
import { COMPATIBILITY_PAGE, compatibilityPage } from "../../frontend/compatibility.ts";
import { Core } from "../../mod.ts";

Deno.test("docs/compatibility.md is what the game list gives", async () => {
  const current = await Deno.readTextFile(COMPATIBILITY_PAGE) === compatibilityPage(new Core().list_games());
  assert(current, "The page is out of date: run `deno task compatibility`.");
});
