/** Stand-ins for the C library's headers, which say that there is no such library and what there is instead. */
import { join } from "node:path";
import { exists, writeAtomically } from "./files.ts";

const INSTEAD: Readonly<Record<string, string>> = {
  "stdio.h": "Use debug_printf for the terminal and print for the screen, from assets.h",
  "stdlib.h": "There is no malloc or rand: use static arrays, and a generator of your own",
  "string.h": "assets.h has memcpy, memmove and memset",
  "math.h": "There is no floating point: use tables and fixed point",
  "time.h": "assets.h has frame_count",
};
const OTHERS = "assert complex ctype errno fcntl fenv inttypes locale malloc memory pthread setjmp signal strings " +
  "tgmath threads uchar unistd wchar wctype";
const OTHERWISE = "Use assets.h, and the headers of the compiler, such as stdint.h, stdbool.h and stdarg.h";

/** Fills a folder that the compiler is to search after the project's own. */
export function writeHostedHeaders(folder: string): void {
  for (const name of [...Object.keys(INSTEAD), ...OTHERS.split(" ").map((stem) => `${stem}.h`)]) {
    const message = `"<${name}> is a hosted header, and a cartridge has no C library. ${INSTEAD[name] ?? OTHERWISE}."`;
    // Where the real header is installed, a program that uses only its types and macros can still be built.
    const text = `#if __has_include_next(<${name}>)
#warning ${message}
#include_next <${name}>
#else
#error ${message}
#endif
`;
    const path = join(folder, name);
    if (!exists(path) || Deno.readTextFileSync(path) !== text) writeAtomically(path, text);
  }
}
