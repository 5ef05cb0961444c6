/** Every case of the conformance suite. */
import type { Case } from "./harness/case.ts";
import { arm7Cases } from "./suites/arm7/cases.ts";
import { boardCases } from "./suites/board/cases.ts";
import { fieldCases } from "./suites/field/cases.ts";
import { mcrCases } from "./suites/mcr/cases.ts";
import { protectionCases } from "./suites/protection/cases.ts";
import { setCases } from "./suites/sets/cases.ts";
import { soundCases } from "./suites/sound/cases.ts";
import { timingCases } from "./suites/timing/cases.ts";
import { videoCases } from "./suites/video/cases.ts";

const SUITES = [
  setCases,
  protectionCases,
  boardCases,
  videoCases,
  soundCases,
  arm7Cases,
  mcrCases,
  fieldCases,
  timingCases,
];

export const allCases = (): Case[] => SUITES.flatMap((suite) => suite());
