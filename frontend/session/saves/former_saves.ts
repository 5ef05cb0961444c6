/** Release 0.1 kept a changed game's saves under its original's name. This gives them to the game that made them. */
import { CoindoorError, type GameInfo } from "../../../mod.ts";
import { batteryFileOf } from "./battery.ts";
import { type Kind, unpackContainer } from "./container.ts";
import { ALL_SLOTS, slotFileOf } from "./slots.ts";
import type { Store } from "../files/store.ts";
import { t } from "../language/translate.ts";

/** Copies them, since the original may have made them too, and never over a file that the game has. */
export function adoptFormerSaves(store: Store, { name, formerName }: GameInfo, tell: (message: string) => void): void {
  if (!formerName) return;
  const adopt = (kind: Kind, from: string, to: string): boolean => {
    try {
      const file = store.read(to) ? undefined : store.read(from);
      // Every later release says in the file which game wrote it.
      if (!file || unpackContainer<{ game?: string } | undefined>(kind, file).facts?.game) return false;
      store.write(to, file);
      return true;
    } catch (error) {
      if (!(error instanceof CoindoorError)) throw error;
      tell(`${store.describe(from)} is not copied for ${name}. ${error.message}`);
      return false;
    }
  };
  const adopted = [
    adopt("battery", batteryFileOf(formerName), batteryFileOf(name)),
    ...ALL_SLOTS.map((slot) => adopt("slot", slotFileOf(formerName, slot), slotFileOf(name, slot))),
  ];
  if (adopted.includes(true)) {
    tell(t("This game starts with a copy of what an earlier release saved as {name}.", { name: formerName }));
  }
}
