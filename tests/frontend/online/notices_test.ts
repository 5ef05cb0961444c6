import { assertEquals, assertStringIncludes } from "@std/assert";
import { describeChanges, reporter } from "../../../frontend/online/notices.ts";
import { MemoryStore } from "../../../frontend/session/files/store.ts";

Deno.test("each change to the members is told in a sentence, and a change of ping is not", () => {
  const host = { id: 0, peer: 0, name: "Hal", seat: 0, isPlaying: true, ping: 0 };
  const ann = { id: 1, peer: 1, name: "{seat}", seat: 1, isPlaying: true, ping: 20 };
  const told = (before, after) => describeChanges([host, ...before], [host, ...after], host).join(" ");
  assertEquals(describeChanges([], [host, ann], ann), ["You are player 2."]);
  assertEquals(told([], [ann]), "{seat} has joined as player 2.");
  assertEquals(told([ann], [{ ...ann, ping: 90 }]), "");
  assertEquals(told([ann], [{ ...ann, seat: 3 }]), "{seat} is now player 4.");
  assertEquals(told([ann], [{ ...ann, seat: -1, isPlaying: false }]), "{seat} is a spectator.");
  assertStringIncludes(told([ann], [{ ...ann, isPlaying: false }]), "is not keeping up");
  assertStringIncludes(told([ann], [{ ...ann, peer: undefined, isPlaying: false }]), "Seat 2 is kept");
  assertEquals(told([{ ...ann, peer: undefined }], [{ ...ann, peer: 5 }]), "{seat} is back as player 2.");
  assertEquals(told([ann], []), "{seat} has left.");
});

Deno.test("the states of a mismatch are kept, beside those of an earlier one", () => {
  const store = new MemoryStore(), { keepStates } = reporter(store, "kov", () => {});
  assertStringIncludes(keepStates(60, Uint8Array.of(1), Uint8Array.of(2)), "mismatches/kov-60-host.state");
  keepStates(60, Uint8Array.of(3), Uint8Array.of(4));
  assertEquals([...store.files].map(([name, bytes]) => `${name} ${bytes}`), [
    "mismatches/kov-60-guest.state 1",
    "mismatches/kov-60-host.state 2",
    "mismatches/kov-60-guest-2.state 3",
    "mismatches/kov-60-host-2.state 4",
  ]);
});
