/** Checks or records the cases that `runner.ts` sends it, one at a time. */
import { allCases } from "./cases.ts";
import { Fault } from "./harness/case.ts";
import { makeAndKeep, readKept, Supplies } from "./harness/supplies.ts";

const cases = new Map(allCases().map((each) => [each.name, each]));

self.onmessage = async ({ data: { name, record, recording, keep } }) => {
  const context = { supplies: new Supplies(record ? makeAndKeep : readKept), keep: keep && `${keep}/${name}` };
  const subject = cases.get(name);
  try {
    if (record && subject.record) recording = await subject.record(context);
    else if (record) await subject.prepare?.(context.supplies);
    self.postMessage({ recording, faults: record ? [] : await subject.check(context, recording) });
  } catch (error) {
    self.postMessage({ recording, faults: [error instanceof Fault ? error.message : error.stack] });
  }
};
