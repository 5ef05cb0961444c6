import SevenZip from "7z-wasm";
import { unzipSync } from "fflate";
import { DEMO } from "./tools.ts";

/** The demo as a 7z, made without the system's 7-Zip. */
export async function demoAs7z() {
  const sevenZip = await SevenZip({ print: () => {} });
  const files = Object.entries(unzipSync(Deno.readFileSync(DEMO)));
  for (const [name, data] of files) sevenZip.FS.writeFile(name, data);
  sevenZip.callMain(["a", "-mx1", "demo.7z", ...files.map(([name]) => name)]);
  return sevenZip.FS.readFile("demo.7z");
}
