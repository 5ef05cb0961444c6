/** A display of a test's own. */
export async function startXvfb() {
  const args = ["-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp", "-noreset"];
  const server = new Deno.Command("Xvfb", { args, stdout: "piped", stderr: "null" }).spawn();
  const output = server.stdout.pipeThrough(new TextDecoderStream()).getReader();
  let number = "";
  while (!number.endsWith("\n")) number += (await output.read()).value ?? "failed\n";
  return {
    env: { DISPLAY: `:${number.trim()}`, WAYLAND_DISPLAY: "" },
    async [Symbol.asyncDispose]() {
      server.kill();
      await output.cancel();
      await server.status;
    },
  };
}
