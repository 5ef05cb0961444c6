/** `idle_frontend.ts LIBRARY GAME` loads a game, says so, and waits a minute to be killed. */
import { Host } from "./host.ts";

console.log(new Host(Deno.args[0]).load(Deno.args[1]));
setTimeout(() => {}, 60_000);
