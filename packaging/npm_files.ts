/** Files out of the npm packages that npm-shrinkwrap.json pins. npm's own cache keeps the downloads. */
import { createHash } from "node:crypto";
import { join } from "node:path";
import shrinkwrap from "../npm-shrinkwrap.json" with { type: "json" };
import { runTool, ToolError } from "../frontend/tools.ts";

const PINNED: Readonly<Record<string, { readonly version: string; readonly integrity?: string }>> = shrinkwrap.packages;

export function pinnedVersion(name: string): string {
  return PINNED[`node_modules/${name}`].version;
}

/** Puts one file of a package into `folder`, once the package has proved to have its pinned hash. */
export async function unpackFromNpm(name: string, file: string, folder: string): Promise<void> {
  const scratch = await Deno.makeTempDir();
  try {
    const wanted = `${name}@${pinnedVersion(name)}`;
    const packed = await runTool("npm", [
      "pack",
      "--loglevel=error",
      "--prefer-offline",
      "--pack-destination",
      scratch,
      wanted,
    ]);
    const hash = createHash("sha512").update(await Deno.readFile(join(scratch, packed))).digest("base64");
    if (`sha512-${hash}` !== PINNED[`node_modules/${name}`].integrity) {
      throw new ToolError(`${wanted} does not have the hash that npm-shrinkwrap.json gives it.`);
    }
    await Deno.mkdir(folder, { recursive: true });
    await runTool("tar", ["-xzf", join(scratch, packed), "-C", folder, "--strip-components=1", `package/${file}`]);
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}
