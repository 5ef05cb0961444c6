/** A cartridge that plays modules as a test tells it to. */
import { setBatteryWords, startProject, writeProject } from "../projects.ts";
import { leftOf } from "./listening.ts";

export const Order = { ONCE: 1, LOOP: 2, STOP: 3, VOLUME: 4, FADE: 5, SOUND: 6, STALL: 7 };

const program = (names) =>
  `#include "assets.h"
static BATTERY volatile struct { u16 order, a, b, is_playing; } box;
static const Music *const songs[] = {${names.map((_, i) => `&music_song${i}`)}};
int main(void) {
  for (;; next_frame()) {
    if (pressed[0] & BUTTON_A) play_music(songs[0], MUSIC_ONCE, 255);
    if (box.order == ${Order.ONCE}) play_music(songs[box.a], MUSIC_ONCE, 255);
    if (box.order == ${Order.LOOP}) play_music(songs[box.a], MUSIC_LOOP, 255);
    if (box.order == ${Order.STOP}) stop_music();
    if (box.order == ${Order.VOLUME}) set_music_volume(box.a);
    if (box.order == ${Order.FADE}) fade_music(box.a, box.b);
    if (box.order == ${Order.SOUND}) play_sound(box.a, box.b ? &sound_looped : &sound_coin, 240);
    if (box.order == ${Order.STALL}) for (u32 until = frame_count + box.a; frame_count != until;) {}
    box.order = 0;
    box.is_playing = current_music() != 0;
  }
}`;

/** `modules` are files by name. Button A plays the first. */
export async function openJukebox(dir, modules) {
  const names = Object.keys(modules);
  const files = Object.fromEntries(names.map((name) => [`assets/${name}`, modules[name]]));
  // The starter's manifest ends in its table of sounds.
  const tables = `looped = { file = "assets/coin.wav", loop = true }\n[music]\n${
    names.map((name, i) => `song${i} = "assets/${name}"`).join("\n")
  }`;
  writeProject(dir, { files: { ...files, "src/main.c": program(names) }, tables });
  const { core, cartridge } = await startProject(dir);
  const listen = (seconds) => {
    const frames = Array.from({ length: Math.ceil(seconds * 59.19) }, () => [...core.run_frame(false).audio]);
    return leftOf(frames.flat());
  };
  listen(0.3);
  return {
    core,
    cartridge,
    listen,
    tell: (order, a = 0, b = 0) => setBatteryWords(core, order, typeof a === "string" ? names.indexOf(a) : a, b),
    isPlaying: () => core.get_memory("main_ram")[0xa07] === 1,
  };
}
