/** The platforms for which there is a download. */
import { MINGW, type Toolchain } from "../frontend/libretro/build.ts";

export interface Target {
  readonly system: "windows" | "linux" | "darwin";
  /** The npm package that holds Deno for it. */
  readonly denoPackage: string;
  /** What builds its libretro core. Debian has no compiler for macOS. */
  readonly toolchain?: Toolchain;
}

export const TARGETS: Readonly<Record<string, Target>> = {
  "windows-x64": { system: "windows", denoPackage: "@deno/win32-x64", toolchain: MINGW },
  "linux-x64": {
    system: "linux",
    denoPackage: "@deno/linux-x64-glibc",
    toolchain: { system: "linux", compiler: "x86_64-linux-gnu-gcc", debianPackage: "gcc-x86-64-linux-gnu" },
  },
  "linux-arm64": {
    system: "linux",
    denoPackage: "@deno/linux-arm64-glibc",
    toolchain: {
      system: "linux",
      compiler: "aarch64-linux-gnu-gcc",
      debianPackage: "gcc-aarch64-linux-gnu libc6-dev-arm64-cross",
    },
  },
  "macos-arm64": { system: "darwin", denoPackage: "@deno/darwin-arm64" },
  "macos-x64": { system: "darwin", denoPackage: "@deno/darwin-x64" },
};
