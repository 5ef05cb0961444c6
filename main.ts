import { run } from "./frontend/cli/run.ts";

Deno.exit(await run(Deno.args));
