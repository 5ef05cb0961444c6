import { assert, assertEquals, assertRejects } from "@std/assert";
import wavefile from "wavefile";
import { PackError } from "../../../frontend/homebrew/pack_error.ts";
import { readSound } from "../../../frontend/homebrew/sounds.ts";
import { succeed, tempFolder, testWith } from "../../support/tools.ts";

testWith(["flac", "oggenc"], "FLAC and OGG files give the sound that they were made from", async () => {
  using folder = tempFolder();
  const wave = new wavefile.WaveFile(),
    side = (step) => Array.from({ length: 30011 }, (_, i) => Math.round(12000 * Math.sin(i * step)));
  wave.fromScratch(2, 44100, "16", [side(0.06), side(0.11)]);
  Deno.writeFileSync(folder.file("a.wav"), wave.toBuffer());
  await succeed("flac", ["-s", "-o", folder.file("a.flac"), folder.file("a.wav")]);
  await succeed("flac", ["-s", "--ogg", "-o", folder.file("a.oga"), folder.file("a.wav")]);
  await succeed("oggenc", ["-Q", "-q", "8", "-o", folder.file("a.ogg"), folder.file("a.wav")]);
  const original = await readSound(folder.file("a.wav"));
  for (const [name, allowed] of [["a.flac", 0.0001], ["a.oga", 0.0001], ["a.ogg", 0.05]]) {
    const path = folder.file(name), { rate, samples } = await readSound(path);
    assertEquals([rate, samples.length], [44100, 30011], name);
    assert(samples.every((level, i) => Math.abs(level - original.samples[i]) < allowed), name);
    const file = Deno.readFileSync(path);
    for (const length of [70, file.length - 900]) {
      Deno.writeFileSync(path, file.subarray(0, length));
      await assertRejects(() => readSound(path), PackError, `${name} is damaged`);
    }
  }
});

Deno.test("an Ogg file of another codec is refused by name", async () => {
  using folder = tempFolder();
  Deno.writeTextFileSync(folder.file("a.ogg"), `${"OggS".padEnd(28, "\0")}OpusHead`);
  await assertRejects(() => readSound(folder.file("a.ogg")), PackError, "holds Opus");
});
