import { assertEquals, assertMatch } from "@std/assert";
import { withoutFolders } from "../../../frontend/check/privacy.ts";
import { inputsAt } from "../../../frontend/check/script.ts";
import { inParallel, tryInWorker } from "../../../frontend/check/supervisor.ts";
import { runTrial } from "../../../frontend/check/trial.ts";
import { judge } from "../../../frontend/check/verdict.ts";
import { loadToy } from "../session/toy_machine.ts";

const HEALTHY = {
  fps: 60,
  frames: 3600,
  lastChange: 3599,
  lastDetail: 3599,
  lastSound: 3000,
  movesByItself: true,
  answersInput: true,
  backendsPart: -1,
  speed: 1.2,
  complaints: [],
};
const complaint = (kind, frames, firstFrame = 90) => ({
  complaints: [{ kind, frames, firstFrame, examples: ["It did."] }],
});

Deno.test("each lack has its verdict and its reason, and the BIOS's logo and jingle do not count for a game", () => {
  assertEquals(judge(HEALTHY), { verdict: "ok", reasons: [] });
  const cases = [
    [{ lastChange: -1, lastDetail: -1 }, "failed", /^The picture is blank and never changes\.$/],
    [{ lastChange: 479 }, "failed", /^The picture never changes after 8 s\.$/],
    [{ lastChange: 2000 }, "suspect", /freezes/],
    [{ movesByItself: false }, "suspect", /never changes by itself/],
    [{ lastDetail: 479 }, "suspect", /flat colours after 8 s/],
    [{ lastSound: 479 }, "suspect", /^There is no sound after 8 s\.$/],
    [{ answersInput: false }, "suspect", /^Input changes nothing/],
    [{ backendsPart: 0 }, "suspect", /^The backends disagree.* frame 0\.$/],
    [{ speed: 0.8 }, "suspect", /below full speed.* 80%/],
    [complaint("unmapped", 3), "ok", /briefly.* From 2 s on, in 3 frames: It did\.$/],
    [complaint("unmapped", 300), "suspect", /^Unmapped addresses were used\. /],
    [complaint("watchdog", 1), "ok", /^At 2 s: It did\.$/],
    [complaint("watchdog", 2), "suspect", /It did/],
    [complaint("crashed", 1), "suspect", /^It has crashed by 2 s\. It did\.$/],
    [complaint("crashed", 1, 3000), "failed", /crashed/],
  ];
  for (const [change, verdict, words] of cases) {
    const judgement = judge({ ...HEALTHY, ...change });
    assertEquals([judgement.verdict, judgement.reasons.length], [verdict, 1], String(words));
    assertMatch(judgement.reasons[0], words);
  }
});

Deno.test("a trial finds the frame at which the interpreter parts from the recompiler", async () => {
  const core = await loadToy(), { run_frame } = core, listener = { progress() {}, picture() {} };
  assertEquals(runTrial(await loadToy(), listener).backendsPart, -1);
  let frames = 0;
  core.run_frame = (draw) => {
    const isInterpreted = core.list_options().some(({ key, value }) => key === "cpu" && value === "interpreter");
    if (isInterpreted && ++frames === 130) core.get_memory("main_ram")[9]++;
    return run_frame.call(core, draw);
  };
  const { backendsPart, answersInput } = runTrial(core, listener);
  assertEquals([backendsPart, answersInput], [21 * 60 + 9, true]);
});

Deno.test("the script's coins are a tenth of a second long, and it moves dials and leaves the test switch alone", () => {
  const controls = [..."p1.coin test service tilt".split(" ").map((id) => ({ kind: "button", id })), {
    kind: "dial",
    id: "p1.dial",
    keyStep: 7,
  }];
  const held = Array.from({ length: 1800 }, (_, frame) => [...inputsAt(frame, 60, controls)].join());
  assertEquals([held.indexOf("p1.coin,1"), held.filter((each) => each === "p1.coin,1").length], [1200, 12]);
  assertEquals(new Set(held), new Set(["", "p1.coin,1", "p1.dial,7", "p1.dial,-7"]));
});

Deno.test("a worker that hangs or throws fails its own game, and the rest go on", async () => {
  const bodies = [
    `postMessage({ progress: 0 }); for (;;);`,
    `throw new RangeError("boom")`,
    `postMessage({ evidence: ${JSON.stringify(HEALTHY)} })`,
  ];
  const outcomes = await inParallel(bodies, 1, (body, index) => {
    const url = `data:text/javascript,${encodeURIComponent(`onmessage = () => { ${body} }`)}`;
    return tryInWorker({}, () => {}, { url, patienceSeconds: index === 0 ? 1 : 60 });
  });
  assertEquals(outcomes.map(({ verdict }) => verdict), ["failed", "failed", "ok"]);
  assertMatch(outcomes[0].reasons[0], /hung/);
  assertMatch(outcomes[1].reasons[0], /threw.*boom/);
});

Deno.test("a message loses its folders, and keeps the names of files", () => {
  const message =
    "It needs a file:\n  a.rom is missing\nSearched /home/a.b/roms (2)/x.zip, /home/a.b/y.zip.\nNot in /home/a.b.";
  assertEquals(
    withoutFolders(message, ["/", "/home/a.b", "/home/a.b/roms (2)"]),
    "It needs a file: a.rom is missing. Searched x.zip, y.zip. Not in [folder].",
  );
});
