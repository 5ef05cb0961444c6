import { assertEquals, assertThrows } from "@std/assert";
import { UsageError } from "../../core/errors.ts";
import { choice, declareDipSwitches, Options } from "../../core/options.ts";

const REGION = {
  key: "region",
  label: "Region",
  group: "board",
  choices: ["World", "Hong Kong", "Japan (Alta)"].map(choice),
  default: "world",
};

Deno.test("a required value wins over a preferred one, and a preference that does not fit is passed over", () => {
  assertEquals(new Options({ region: "Hong_Kong" }, { region: "japan_alta" }).declare(REGION).value, "hong_kong");
  assertEquals(new Options({}, { region: "japan_alta" }).declare(REGION).index, 2);
  assertEquals(new Options({}, { region: "mars" }).declare(REGION).value, "world");
});

Deno.test("a wrong key or value is refused with what would be right", () => {
  assertThrows(() => new Options({ region: "mars" }).declare(REGION), UsageError, "world, hong_kong, japan_alta");
  const options = new Options({ colour: "red" });
  options.declare(REGION);
  assertThrows(() => options.checkAllTaken(), UsageError, "It has: region");
});

Deno.test("an option is live, and its owner hears only of real changes", () => {
  const options = new Options();
  const heard = [];
  const region = options.declare(REGION, () => heard.push(region.value));
  for (const value of ["world", "hong_kong", "hong_kong"]) options.set("region", value);
  assertEquals(heard, ["hong_kong"]);
});

Deno.test("DIP switches make up one byte, with 1 where there is no switch", () => {
  const options = new Options();
  const read = declareDipSwitches(options, [
    { label: "Lives", mask: 0x03, settings: { Three: 1, Five: 2 }, default: "Three" },
    { label: "Free play", mask: 0x80, settings: { Off: 0x80, On: 0 }, default: "Off" },
  ]);
  assertEquals(read(), 0xfd);
  options.set("dip.free_play", "on");
  options.set("dip.lives", "five");
  assertEquals(read(), 0x7e);
});
