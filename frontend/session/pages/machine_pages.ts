/** The pages of the core's options: how the machine is emulated, and how it is set up. */
import type { Option } from "../../../mod.ts";
import { cycled, type Item, type Outcome, type Page } from "../interface/page.ts";
import { confirmation } from "../interface/prompts.ts";
import { t } from "../language/translate.ts";
import { changeOption } from "../play/change_option.ts";
import type { GameSession } from "../play/game_session.ts";
import type { PageContext } from "./context.ts";
import { settingItem } from "./setting_items.ts";

export function emulationPage(context: PageContext, session: GameSession): Page {
  const { settings } = context;
  const items = (): Item[] => [
    ...optionItems(context, session, "backend"),
    settingItem(settings, "run_ahead", {
      label: t("Run-ahead"),
      help: t("Frames of this game's own lag to hide. Too many make it jump."),
      scope: "game",
    }),
    settingItem(settings, "sync", {
      label: t("Speed follows"),
      help: t("The display is followed only if it is within 2% of the machine."),
      names: { machine: t("The machine"), display: t("The display") },
    }),
    settingItem(settings, "rewind", { label: t("Rewind") }),
    settingItem(settings, "resume", {
      label: t("Resume on start"),
      help: t("Each game goes on from where it was left."),
    }),
    ...context.extraItems("emulation"),
  ];
  return { title: t("Emulation"), items };
}

export function machinePage(context: PageContext, session: GameSession): Page {
  const items = (): Item[] => [
    ...optionItems(context, session, "board"),
    ...optionItems(context, session, "dip"),
    ...context.extraItems("machine"),
    ...batteryItems(context, session),
    ...session.core.list_outputs().map(({ kind, label, value }) => ({
      label: t(label),
      value: kind === "meter" ? String(value) : value ? t("On") : t("Off"),
      isDim: true,
    })),
  ];
  return { title: t("Machine"), items };
}

function optionItems({ settings }: PageContext, session: GameSession, group: Option["group"]): Item[] {
  const options = session.core.list_options().filter((option) => option.group === group);
  return options.map(({ key, label, choices, index, needsReset }) => ({
    label: t(label),
    value: t(choices[index].label),
    help: needsReset ? t("The game sees this at its next reset.") : undefined,
    change: (step) => changeOption(session, settings, key, cycled(choices, choices[index], step).value),
  }));
}

function batteryItems({ tell }: PageContext, session: GameSession): Item[] {
  if (!session.core.list_memory().includes("save_ram") || session.withoutSaves) return [];
  const restore = (): Outcome => {
    session.restoreFactoryBattery();
    tell(t("Battery RAM is as it left the factory"));
    return "close";
  };
  const [label, help] = [
    t("Restore factory battery RAM"),
    t("The game forgets its scores and settings, and restarts."),
  ];
  return [{ label, help, choose: () => confirmation(label, help, { label: t("Restore it"), choose: restore }) }];
}
