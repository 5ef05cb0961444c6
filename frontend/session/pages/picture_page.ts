import type { Item, Page } from "../interface/page.ts";
import { t } from "../language/translate.ts";
import type { PageContext } from "./context.ts";
import { settingItem } from "./setting_items.ts";

const VOLUME_STEP = 10;

export function picturePage({ settings, extraItems }: PageContext): Page {
  const items = (): Item[] => {
    const { volume } = settings.current;
    return [
      settingItem(settings, "scaling", {
        label: t("Scaling"),
        help: t("Integer gives every scan line the same height."),
        names: { sharp: t("Sharp"), integer: t("Integer"), smooth: t("Smooth") },
      }),
      settingItem(settings, "crt", {
        label: t("CRT filter"),
        help: t("A tube's beam, mask and glow. It needs a GPU."),
      }),
      settingItem(settings, "scanlines", {
        label: t("Scan lines"),
        help: t("They need a picture of at least twice the game's height."),
      }),
      settingItem(settings, "rotate", {
        label: t("Rotation"),
        help: t("Degrees clockwise, for a monitor that is turned."),
      }),
      settingItem(settings, "fullscreen", { label: t("Full screen") }),
      {
        label: t("Volume"),
        value: `${volume}%`,
        level: volume / 100,
        change: (step) => settings.change(["volume"], Math.max(0, Math.min(100, volume + step * VOLUME_STEP))),
      },
      ...extraItems("picture"),
    ];
  };
  return { title: t("Picture and sound"), items };
}
