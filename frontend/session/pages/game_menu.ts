/** The menu over a paused game. */
import type { Option } from "../../../mod.ts";
import type { App } from "../app.ts";
import { cheatFileOf } from "../saves/cheats.ts";
import type { GameSession } from "../play/game_session.ts";
import { CHOICES } from "../settings/settings.ts";
import { type Slot, SLOT_COUNT } from "../saves/slots.ts";
import { controlsPage } from "./controls_page.ts";
import { quitItem } from "./game_list.ts";
import { cycled, type Item, type Page } from "../interface/menu.ts";
import { patchesPage } from "./patches_page.ts";

const VOLUME_STEP = 10;

export function gameMenu(app: App, session: GameSession): Page {
  const link = (title: string, items: () => Item[]): Item => ({
    label: title,
    choose: () => app.menu.open({ title, items }),
  });
  const options = (group: Option["group"]): Item[] =>
    session.core.list_options().filter((option) => option.group === group).map((option) => optionItem(app, option));
  const items = (): Item[] => [
    ...crashItem(app, session),
    { label: "Resume", choose: () => app.menu.close() },
    { label: "Save state", choose: () => app.menu.open(slotsPage(app, session, "save"), session.slot - 1) },
    { label: "Load state", choose: () => app.menu.open(slotsPage(app, session, "load"), session.slot - 1) },
    { label: "Controls", choose: () => app.menu.open(controlsPage(app, session)) },
    link("Picture and sound", () => pictureItems(app)),
    link("Emulation", () => [...options("backend"), ...timingItems(app)]),
    link(
      "Machine",
      () => [...options("board"), ...options("dip"), ...batteryItem(app, session), ...outputItems(session)],
    ),
    link("Cheats", () => cheatItems(app, session)),
    { label: "Patches", choose: () => app.menu.open(patchesPage(app.patchChoices(session))) },
    { label: "Reset", choose: () => app.leaveMenuWith("reset") },
    { label: "Game list", choose: () => void app.showGameList() },
    ...quitItem(app),
  ];
  return { title: session.game.title, items };
}

function crashItem(app: App, session: GameSession): Item[] {
  const { crash } = session;
  if (!crash?.recording) return [];
  const choose = (): void => {
    session.saveLastMinute();
    app.menu.close();
  };
  return [{ label: "Save the last minute before the crash", help: crash.message, choose }];
}

function slotsPage(app: App, session: GameSession, action: "save" | "load"): Page {
  const numbered = Array.from({ length: SLOT_COUNT }, (_, i) => i + 1);
  const slots: Slot[] = action === "load" && session.slots.info("resume") !== "empty"
    ? [...numbered, "resume"]
    : numbered;
  const items = slots.map((slot): Item => {
    const info = session.slots.info(slot), isWhole = typeof info !== "string";
    return {
      label: slot === "resume" ? "On quit" : `Slot ${slot}`,
      value: isWhole ? timeText(info.time) : info,
      picture: isWhole ? info.thumbnail : undefined,
      isDim: !isWhole,
      choose(): void {
        if (slot === "resume") session.load(slot);
        else session.slot = slot;
        app.leaveMenuWith(slot === "resume" ? undefined : `${action}_state`);
      },
    };
  });
  const { undoable } = session.slots;
  const undo: Item[] = undoable ? [{ label: `Undo ${undoable}`, choose: () => app.leaveMenuWith("undo") }] : [];
  return { title: action === "save" ? "Save state" : "Load state", items: () => [...items, ...undo] };
}

function timeText(time: Date): string {
  const day = time.toLocaleDateString("en-GB", { day: "numeric", month: "short" });
  return `${day} ${time.toTimeString().slice(0, 5)}`;
}

function settingItem(app: App, key: keyof typeof CHOICES, label: string, help?: string, scope?: "game"): Item {
  const value = app.settings[key];
  const text = typeof value === "boolean" ? value ? "On" : "Off" : String(value);
  return {
    label,
    help,
    value: text[0].toUpperCase() + text.slice(1),
    change: (step) => app.change([key], cycled<unknown>(CHOICES[key], value, step), scope),
  };
}

function pictureItems(app: App): Item[] {
  const { volume } = app.settings;
  return [
    settingItem(app, "scaling", "Scaling", "Integer gives every scan line the same height."),
    settingItem(app, "scanlines", "Scan lines", "They need a picture of at least twice the game's height."),
    settingItem(app, "rotate", "Rotation", "Degrees clockwise, for a monitor that is turned."),
    settingItem(app, "fullscreen", "Full screen"),
    {
      label: "Volume",
      value: `${volume}%`,
      change: (step) => app.change(["volume"], Math.max(0, Math.min(100, volume + step * VOLUME_STEP))),
    },
  ];
}

function timingItems(app: App): Item[] {
  return [
    settingItem(app, "run_ahead", "Run-ahead", "Frames of this game's own lag to hide. Too many make it jump.", "game"),
    settingItem(app, "sync", "Speed follows", "The display is followed only if it is within 2% of the machine."),
    settingItem(app, "rewind", "Rewind"),
    settingItem(app, "resume", "Resume on start", "Each game goes on from where it was left."),
  ];
}

function optionItem(app: App, { key, label, choices, index, needsReset }: Option): Item {
  return {
    label,
    value: choices[index].label,
    help: needsReset ? "The game sees this at its next reset." : undefined,
    change: (step) => app.setOption(key, cycled(choices, choices[index], step).value),
  };
}

function batteryItem(app: App, session: GameSession): Item[] {
  if (!session.core.list_memory().includes("save_ram") || session.isVisit) return [];
  const restore = (): void => {
    session.restoreFactoryBattery();
    app.menu.close();
    app.tell("Battery RAM is as it left the factory");
  };
  const help = "The game forgets its scores and settings, and restarts.";
  const items: Item[] = [
    { label: "Keep it", help, choose: () => app.menu.obey("back") },
    { label: "Restore it", help, choose: restore },
  ];
  const title = "Restore factory battery RAM";
  return [{ label: title, help, choose: () => app.menu.open({ title, items: () => items }) }];
}

function outputItems({ core }: GameSession): Item[] {
  return core.list_outputs().map(({ kind, label, value }) => ({
    label,
    value: kind === "meter" ? String(value) : value ? "On" : "Off",
    isDim: true,
  }));
}

function cheatItems(app: App, session: GameSession): Item[] {
  const help = `Cheats are read from ${app.host.store.describe(cheatFileOf(session.game.name))}`;
  if (session.cheats.length === 0) return [{ label: "This game has none", isDim: true, help }];
  return session.cheats.map((cheat) => ({
    label: cheat.name,
    value: cheat.isOn ? "On" : "Off",
    change: () => session.toggleCheat(cheat),
  }));
}
