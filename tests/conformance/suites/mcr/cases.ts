/** The MCR: every set's ROMs and picture, each cabinet's panel, the buses, the CTC and the sound board. */
import type { Case } from "../../harness/case.ts";
import { listedNames } from "../../harness/catalogue.ts";
import { recordedCase } from "../../harness/probe_case.ts";
import { latches, maps, soundInterrupt } from "./buses.ts";
import { daisyChain, linkedChannels, timers, vectors, videoTriggers, watchdog } from "./ctc.ts";
import { panel, PANELS } from "./panel.ts";
import { Rig } from "./rig.ts";
import { flippedScene, romsAndScene } from "./scene.ts";
import { duties, envelopes, noise, registers, tones, volumes } from "./sound.ts";

const SCHEMATICS = "where the MiSTer core reads the schematics otherwise, its value will do too";

function mcrCase(name: string, set: string, write: (rig: Rig) => void, besides?: string): Case {
  return recordedCase(name, (dice, supplies) => {
    const rig = new Rig(set, dice);
    write(rig);
    return rig.probe(`mcr-${name.split("/")[1]}`, supplies);
  }, besides);
}

export const mcrCases = (): Case[] => [
  ...listedNames("mcr").map((set) => mcrCase(`sets/${set}`, set, romsAndScene)),
  ...["tron", "domino", "journey"].map((set) => mcrCase(`mcr/flipped-${set}`, set, flippedScene)),
  ...Object.keys(PANELS).map((set) => mcrCase(`mcr/panel-${set}`, set, panel)),
  mcrCase("mcr/maps-1", "kick", maps),
  mcrCase("mcr/maps-2", "tron", maps),
  mcrCase("mcr/watchdog", "wacko", watchdog, SCHEMATICS),
  mcrCase("mcr/ctc-timers", "tron", timers),
  mcrCase("mcr/ctc-vectors", "solarfox", vectors),
  mcrCase("mcr/ctc-daisy-chain", "shollow", daisyChain),
  mcrCase("mcr/ctc-video", "domino", videoTriggers, SCHEMATICS),
  mcrCase("mcr/ctc-link", "kick", linkedChannels),
  mcrCase("mcr/latches", "tron", latches),
  mcrCase("mcr/sound-interrupt", "shollow", soundInterrupt),
  mcrCase("mcr/ay-registers", "journey", registers),
  mcrCase("mcr/ay-tones", "tron", tones),
  mcrCase("mcr/ay-volumes", "domino", volumes),
  mcrCase("mcr/ay-noise", "wacko", noise),
  mcrCase("mcr/ay-envelopes", "kick", envelopes),
  mcrCase("mcr/duties", "solarfox", duties),
];
