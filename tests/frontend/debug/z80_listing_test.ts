import { assertEquals } from "@std/assert";
import { disassembleZ80 } from "../../../frontend/debug/gdb/z80_listing.ts";
import { assemble, ASSEMBLERS } from "../../support/assemble.ts";
import { testWith } from "../../support/tools.ts";

const UNDOCUMENTED = /sll|i[xy][hl]|in f|\(c\),0|^(r[lr]c?|s[lr]a|srl|res|set) .*\),/;

Deno.test("prefixes, displacements, relative jumps and nonsense are disassembled", () => {
  const read = (hex) => Object.values(disassembleZ80(Uint8Array.fromHex(hex.padEnd(8, "0")), 0x100));
  assertEquals(["dd36fe07", "fdcb0546", "dd6601", "dd65", "18fe", "ddeb", "ed00", "ddcb0100"].map(read), [
    ["ld (ix-0x02),0x07", 4],
    ["bit 0,(iy+0x05)", 4],
    ["ld h,(ix+0x01)", 3],
    ["ld ixh,ixl", 2],
    ["jr 0x0100", 2],
    ["db 0xdd", 1],
    ["db 0xed,0x00", 2],
    ["rlc (ix+0x01),b", 4],
  ]);
});

testWith([ASSEMBLERS.z80], "every documented instruction assembles to the bytes that it came from", async () => {
  const opcodes = [...Array(256).keys()], prefixes = [0xcb, 0xdd, 0xed, 0xfd];
  // These repeat others, which the assembler prefers.
  const isRepeat = (op) =>
    op >> 6 === 1 && (op & 7) >= 4 && (op & 7) < 7 && ![0x44, 0x45, 0x4d, 0x46, 0x56, 0x5e].includes(op) ||
    op === 0x63 || op === 0x6b;
  const samples = [
    ...opcodes.filter((op) => !prefixes.includes(op)).map((op) => [op, 0x12, 0x34]),
    ...opcodes.flatMap((op) => [[0xcb, op], [0xdd, op, 0x12, 0x34], [0xfd, 0xcb, 0x85, op & ~7 | 6]]),
    ...opcodes.filter((op) => !isRepeat(op)).map((op) => [0xed, op, 0x12, 0x34]),
  ];
  const [lines, expected] = [[], []];
  for (const sample of samples) {
    const { text, length } = disassembleZ80(Uint8Array.from(sample), expected.length);
    if (UNDOCUMENTED.test(text)) continue;
    lines.push(` ${text}`);
    expected.push(...sample.slice(0, length));
  }
  assertEquals([...await assemble("z80", lines.join("\n"))], expected);
});
