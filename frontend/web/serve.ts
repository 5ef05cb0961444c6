/** Serves the page on loopback: `deno task web [PORT]`. */
import { extname, join } from "node:path";
import { runBuild, ToolError } from "../tools.ts";
import { buildPage } from "./build.ts";

const USUAL_PORT = 8480;
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css",
  ".js": "text/javascript",
  ".wasm": "application/wasm",
  ".zip": "application/zip",
};

/** Builds the page and serves it from memory, so that no request can reach a file. Port 0 takes any that is free. */
export async function servePage(port: number): Promise<Deno.HttpServer<Deno.NetAddr>> {
  const folder = await Deno.makeTempDir(), files = new Map<string, Uint8Array<ArrayBuffer>>();
  try {
    await buildPage(folder);
    for (const { name } of Deno.readDirSync(folder)) files.set(name, Deno.readFileSync(join(folder, name)));
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
  try {
    return Deno.serve({ hostname: "127.0.0.1", port, onListen: () => {} }, ({ url }) => {
      const name = new URL(url).pathname.slice(1) || "index.html";
      if (!files.has(name)) return new Response("Not found", { status: 404 });
      return new Response(files.get(name), { headers: { "content-type": TYPES[extname(name)] } });
    });
  } catch (error) {
    throw new ToolError(`Cannot serve on port ${port}: ${(error as Error).message}. Name another: deno task web PORT`);
  }
}

if (import.meta.main) {
  await runBuild(async () =>
    `the page. Play at http://127.0.0.1:${(await servePage(Number(Deno.args[0] ?? USUAL_PORT))).addr.port}/`
  );
}
