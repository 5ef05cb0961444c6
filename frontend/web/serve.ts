/** Serves the page on loopback: `deno task web [PORT]`. */
import { runBuild, ToolError } from "../tools.ts";
import { buildPage } from "./build.ts";
import { buildInMemory } from "./page_files.ts";

const USUAL_PORT = 8480;

/** Builds the page and serves it. Port 0 takes any that is free. */
export async function servePage(port: number): Promise<Deno.HttpServer<Deno.NetAddr>> {
  const files = await buildInMemory(buildPage);
  try {
    return Deno.serve({ hostname: "127.0.0.1", port, onListen: () => {} }, ({ url }) => {
      const file = files.get(new URL(url).pathname.slice(1) || "index.html");
      if (!file) return new Response("Not found", { status: 404 });
      return new Response(file.bytes, { headers: { "content-type": file.type } });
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
