/** The part of SDL2 that Coindoor uses. */
import { CoindoorError } from "../../mod.ts";
import { windowsSdlPath } from "../shipped_files.ts";

/** There is no SDL2, or no display for it. */
export class NoWindowError extends CoindoorError {}

const SYMBOLS = {
  SDL_Init: { parameters: ["u32"], result: "i32" },
  SDL_InitSubSystem: { parameters: ["u32"], result: "i32" },
  SDL_Quit: { parameters: [], result: "void" },
  SDL_GetError: { parameters: [], result: "pointer" },
  SDL_SetHint: { parameters: ["buffer", "buffer"], result: "i32" },
  SDL_free: { parameters: ["pointer"], result: "void" },
  SDL_PollEvent: { parameters: ["buffer"], result: "i32" },
  SDL_GetScancodeName: { parameters: ["i32"], result: "pointer" },
  SDL_SetClipboardText: { parameters: ["buffer"], result: "i32" },
  SDL_GetScancodeFromName: { parameters: ["buffer"], result: "i32" },
  SDL_StopTextInput: { parameters: [], result: "void" },
  SDL_StartTextInput: { parameters: [], result: "void" },
  SDL_GetClipboardText: { parameters: [], result: "pointer" },
  SDL_ShowCursor: { parameters: ["i32"], result: "i32" },
  SDL_SetRelativeMouseMode: { parameters: ["i32"], result: "i32" },

  SDL_GetCurrentVideoDriver: { parameters: [], result: "pointer" },
  SDL_GetDisplayUsableBounds: { parameters: ["i32", "buffer"], result: "i32" },
  SDL_GetCurrentDisplayMode: { parameters: ["i32", "buffer"], result: "i32" },
  SDL_CreateWindow: { parameters: ["buffer", "i32", "i32", "i32", "i32", "u32"], result: "pointer" },
  SDL_GetWindowDisplayIndex: { parameters: ["pointer"], result: "i32" },
  SDL_GetWindowSize: { parameters: ["pointer", "buffer", "buffer"], result: "void" },
  SDL_GetRenderer: { parameters: ["pointer"], result: "pointer" },
  SDL_SetWindowTitle: { parameters: ["pointer", "buffer"], result: "void" },
  SDL_SetWindowIcon: { parameters: ["pointer", "pointer"], result: "void" },
  SDL_GetWindowWMInfo: { parameters: ["pointer", "buffer"], result: "i32" },
  SDL_SetWindowSize: { parameters: ["pointer", "i32", "i32"], result: "void" },
  SDL_SetWindowPosition: { parameters: ["pointer", "i32", "i32"], result: "void" },
  SDL_SetWindowMinimumSize: { parameters: ["pointer", "i32", "i32"], result: "void" },
  SDL_SetWindowFullscreen: { parameters: ["pointer", "u32"], result: "i32" },

  SDL_CreateRGBSurfaceWithFormatFrom: { parameters: ["buffer", "i32", "i32", "i32", "i32", "u32"], result: "pointer" },
  SDL_FreeSurface: { parameters: ["pointer"], result: "void" },
  SDL_CreateRenderer: { parameters: ["pointer", "i32", "u32"], result: "pointer" },
  SDL_DestroyRenderer: { parameters: ["pointer"], result: "void" },
  SDL_GetRendererOutputSize: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
  SDL_SetRenderTarget: { parameters: ["pointer", "pointer"], result: "i32" },
  SDL_RenderClear: { parameters: ["pointer"], result: "i32" },
  SDL_RenderCopyEx: { parameters: ["pointer", "pointer", "buffer", "buffer", "f64", "buffer", "i32"], result: "i32" },
  SDL_RenderCopy: { parameters: ["pointer", "pointer", "buffer", "buffer"], result: "i32" },
  SDL_RenderFillRect: { parameters: ["pointer", "buffer"], result: "i32" },
  SDL_RenderSetClipRect: { parameters: ["pointer", "buffer"], result: "i32" },
  SDL_SetRenderDrawColor: { parameters: ["pointer", "u8", "u8", "u8", "u8"], result: "i32" },
  SDL_SetRenderDrawBlendMode: { parameters: ["pointer", "i32"], result: "i32" },
  SDL_RenderFlush: { parameters: ["pointer"], result: "i32" },
  SDL_GetRendererInfo: { parameters: ["pointer", "buffer"], result: "i32" },
  SDL_GL_GetProcAddress: { parameters: ["buffer"], result: "pointer" },
  SDL_RenderPresent: { parameters: ["pointer"], result: "void" },
  SDL_CreateTexture: { parameters: ["pointer", "u32", "i32", "i32", "i32"], result: "pointer" },
  SDL_DestroyTexture: { parameters: ["pointer"], result: "void" },
  SDL_UpdateTexture: { parameters: ["pointer", "buffer", "buffer", "i32"], result: "i32" },
  SDL_SetTextureBlendMode: { parameters: ["pointer", "i32"], result: "i32" },

  SDL_OpenAudioDevice: { parameters: ["buffer", "i32", "buffer", "buffer", "i32"], result: "u32" },
  SDL_PauseAudioDevice: { parameters: ["u32", "i32"], result: "void" },
  SDL_QueueAudio: { parameters: ["u32", "buffer", "u32"], result: "i32" },
  SDL_GetQueuedAudioSize: { parameters: ["u32"], result: "u32" },

  SDL_IsGameController: { parameters: ["i32"], result: "i32" },
  SDL_GameControllerOpen: { parameters: ["i32"], result: "pointer" },
  SDL_GameControllerClose: { parameters: ["pointer"], result: "void" },
  SDL_GameControllerGetStringForAxis: { parameters: ["i32"], result: "pointer" },
  SDL_GameControllerGetStringForButton: { parameters: ["i32"], result: "pointer" },
  SDL_JoystickOpen: { parameters: ["i32"], result: "pointer" },
  SDL_JoystickClose: { parameters: ["pointer"], result: "void" },
  SDL_JoystickNameForIndex: { parameters: ["i32"], result: "pointer" },
  SDL_JoystickGetDeviceInstanceID: { parameters: ["i32"], result: "i32" },
} as const satisfies Deno.ForeignLibraryInterface;

export type Sdl = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];

export const Subsystem = { AUDIO: 0x10, VIDEO: 0x20, JOYSTICK: 0x200, GAME_CONTROLLER: 0x2000 } as const;

export const Format = { RGB: 0x16161804, ARGB: 0x16362004 } as const;

/** Names the library's file, where it is not in a usual place. */
export const LIBRARY_VARIABLE = "COINDOOR_SDL2";

function libraryNames(): string[] {
  const chosen = Deno.env.get(LIBRARY_VARIABLE);
  if (chosen) return [chosen];
  if (Deno.build.os === "windows") return [windowsSdlPath(), "SDL2.dll"];
  if (Deno.build.os !== "darwin") return ["libSDL2-2.0.so.0", "libSDL2.so"];
  return ["", "/opt/homebrew/lib/", "/usr/local/lib/", "/opt/local/lib/"].map((folder) =>
    `${folder}libSDL2-2.0.0.dylib`
  );
}

/** Undefined if SDL2 is not installed. */
export function openSdl(): Sdl | undefined {
  return bindSdl(SYMBOLS);
}

/** Binds functions of the first SDL2 that can be loaded. */
export function bindSdl<const Functions extends Deno.ForeignLibraryInterface>(
  functions: Functions,
): Deno.DynamicLibrary<Functions>["symbols"] | undefined {
  for (const name of libraryNames()) {
    try {
      return Deno.dlopen(name, functions).symbols;
    } catch {
      // The next name may do.
    }
  }
}

export function cString(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(`${text}\0`);
}

export function textAt(pointer: Deno.PointerValue): string {
  return pointer ? Deno.UnsafePointerView.getCString(pointer) : "";
}
