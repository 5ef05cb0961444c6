import { assert, assertEquals } from "@std/assert";
import { ASSEMBLERS } from "../support/assemble.ts";
import { succeed, testWith, which } from "../support/tools.ts";
import { allCases } from "./cases.ts";
import { recordedPath, suiteOf } from "./harness/recordings.ts";
import { keptName, PROGRAMS, readKept, Supplies } from "./harness/supplies.ts";
import { describeFailure, runCases } from "./runner.ts";
import { COMPILER, COMPILER_VERSION } from "./suites/board/compile.ts";

for (const [suite, cases] of Map.groupBy(allCases(), ({ name }) => suiteOf(name))) {
  Deno.test(`conformance: the ${cases.length} cases of ${suite}/ give their right values`, async () => {
    const failed = (await runCases(cases)).filter(({ faults }) => faults.length);
    assert(failed.length === 0, failed.map(describeFailure).join("\n"));
  });
}

let found;

/** The recipe of every program that some case runs, by the name under which it is kept. */
async function recipes() {
  if (found) return found;
  found = new Map();
  const supplies = new Supplies((recipe) => (found.set(keptName(recipe), recipe), readKept(recipe)));
  for (const each of allCases()) await each.prepare?.(supplies);
  return found;
}

Deno.test("conformance: every kept program is used, and the recordings stay under 4 MB", async () => {
  assertEquals([...Deno.readDirSync(PROGRAMS)].map(({ name }) => name).sort(), [...(await recipes()).keys()].sort());
  const sizes = [recordedPath(""), PROGRAMS].flatMap((folder) =>
    [...Deno.readDirSync(folder)].map(({ name }) => Deno.statSync(`${folder}/${name}`).size)
  );
  assert(sizes.reduce((sum, size) => sum + size) < 4e6);
});

const compilerVersion = which(COMPILER) && (await succeed(COMPILER, ["-dumpversion"])).trim();
const NEEDS = { ...ASSEMBLERS, gcc: { [`${COMPILER} ${COMPILER_VERSION}`]: compilerVersion === COMPILER_VERSION } };

for (const [tool, need] of Object.entries(NEEDS)) {
  testWith([need], `conformance: the programs that were built with ${tool} match their source`, async () => {
    const own = [...(await recipes()).values()].filter((recipe) => recipe.tool === tool);
    assert(own.length > 0);
    for (const recipe of own) assertEquals(await recipe.make(), await readKept(recipe), recipe.name);
  });
}
