/** Where the interface's fonts are: in their npm packages, or, in a build, beside the bundle. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { FontName } from "./session/drawing/fonts.ts";
import { besideBundle } from "./shipped_files.ts";

interface FontPackage {
  readonly name: string;
  /** The file that has the font's licence. */
  readonly licence: string;
  /** Has Deno fetch it, if it has not. */
  load(): Promise<unknown>;
}

// Deno fetches a package at the start if it finds its name in an import, and otherwise when it is imported. So the large
// font is imported through a variable, and stays unfetched until a character needs it.
const INTER: FontPackage = {
  name: "@expo-google-fonts/inter",
  licence: "LICENSE_FONT",
  load: () => import("@expo-google-fonts/inter", { with: { type: "json" } }),
};
const MATERIAL: FontPackage = {
  name: "material-design-icons-iconfont",
  licence: "LICENSE",
  load: () => import("material-design-icons-iconfont", { with: { type: "json" } }),
};
export const NOTO: FontPackage = { name: "@embedpdf/fonts-sc", licence: "LICENSE", load: () => import(NOTO.name) };

export const FONT_FILES: Readonly<Record<FontName, readonly [FontPackage, file: string]>> = {
  regular: [INTER, "400Regular/Inter_400Regular.ttf"],
  bold: [INTER, "600SemiBold/Inter_600SemiBold.ttf"],
  icons: [MATERIAL, "dist/fonts/MaterialIcons-Regular.ttf"],
  cjk: [NOTO, "fonts/NotoSansHans-Medium.otf"],
};

/** What a build calls a font. */
export function builtName(name: string): string {
  return `font-${name}.otf`;
}

export async function readFont(name: FontName): Promise<Uint8Array> {
  const [from, file] = FONT_FILES[name];
  // A download has one copy, its page's.
  const built = [builtName(name), `page/${builtName(name)}`].flatMap((path) => besideBundle(path) ?? []);
  return await Deno.readFile(built.find((path) => existsSync(path)) ?? built[0] ?? join(await folderOf(from), file));
}

export async function folderOf({ name, load }: FontPackage): Promise<string> {
  const entry = (): string | undefined => {
    try {
      const path = fileURLToPath(import.meta.resolve(name));
      return existsSync(path) ? path : undefined;
    } catch {
      return undefined;
    }
  };
  let folder = dirname(entry() ?? await load().then(entry) ?? name);
  while (!existsSync(join(folder, "package.json")) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}
