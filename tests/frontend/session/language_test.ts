import { assertEquals } from "@std/assert";
import { globSync } from "node:fs";
import { join } from "node:path";
import { systemLanguages } from "../../../frontend/sdl/languages.ts";
import { chooseLanguage } from "../../../frontend/session/language/languages.ts";
import { t, useCatalogue } from "../../../frontend/session/language/translate.ts";
import { ZH_HANS } from "../../../frontend/session/language/zh_hans.ts";
import { ROOT } from "../../support/tools.ts";
import { playDemo } from "./app_rig.ts";

const namesIn = (text) => [...new Set(text.match(/\{\w+\}/g))].sort();

Deno.test("a text is translated before its values go in, and a value is never read as a text", () => {
  useCatalogue({ "{a} and {b}": "{b}和{a}" });
  assertEquals([t("{a} and {b}", { a: "{b}", b: "$&" }), t("constructor"), t("{constructor}")], [
    "$&和{b}",
    "constructor",
    "{constructor}",
  ]);
  useCatalogue({});
});

Deno.test("the language follows the system's first that is offered, unless the settings name one", () => {
  const systems = [[], ["zh-CN"], ["zh_TW"], ["de-DE", "zh", "en"], ["en-GB", "zh-CN"], ["zha"], ["ja-JP"]];
  assertEquals(systems.map((tags) => chooseLanguage("auto", tags)).join(" "), "en zh-Hans zh-Hans zh-Hans en en en");
  assertEquals([chooseLanguage("en", ["zh-CN"]), chooseLanguage("zh-Hans", [])], ["en", "zh-Hans"]);
});

Deno.test("the desktop's languages come from gettext's variables, of which an empty one does not count", () => {
  const environments = [{ LC_ALL: "", LANG: "zh_CN.UTF-8" }, { LANGUAGE: "zh:en", LANG: "de_DE" }, {
    LC_ALL: "C",
    LANGUAGE: "zh",
  }];
  assertEquals(environments.map((set) => systemLanguages((name) => set[name])), [
    ["zh_CN.UTF-8"],
    ["zh", "en", "de_DE"],
    ["en"],
  ]);
});

Deno.test("each translation has its text's names", () => {
  for (const [english, chinese] of Object.entries(ZH_HANS)) assertEquals(namesIn(chinese), namesIn(english), english);
});

Deno.test("the menu changes the language at once, and keeps it", async () => {
  const { app, keys, choose, store, text } = await playDemo();
  keys("Tab");
  choose("Language", "Language");
  assertEquals([app.menu.view.items[0].label, text("settings.toml").includes(`language = "zh-Hans"`)], [
    "继续游戏",
    true,
  ]);
  const again = await playDemo(store);
  again.keys("F7");
  assertEquals(again.log, ["存档位 1 是空的。"]);
  useCatalogue({});
});

// A new text works in English without one, so a few gaps are only listed.
Deno.test("nearly every text of the interface has a translation", () => {
  const texts = globSync("frontend/**/*.ts", { cwd: ROOT }).flatMap((file) =>
    [...Deno.readTextFileSync(join(ROOT, file)).matchAll(/\b(?:t|translatable)\(\s*("(?:[^"\\]|\\.)*")/g)]
      .map(([, literal]) => JSON.parse(literal))
  );
  const lacking = [...new Set(texts)].filter((text) => !Object.hasOwn(ZH_HANS, text));
  if (lacking.length > 0) console.log(`Not in zh_hans.ts:\n${lacking.join("\n")}`);
  assertEquals([texts.length > 200, lacking.length <= 20], [true, true]);
});
