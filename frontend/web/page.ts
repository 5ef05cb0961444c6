/// <reference lib="dom" />
/** The browser frontend: the desktop's session, on a canvas. */
import { offerViewers } from "../debug/extension.ts";
import { App } from "../session/app.ts";
import { t } from "../session/language/translate.ts";
import { BrowserStore } from "./browser_store.ts";
import { connectKeyboardAndMouse, connectPads } from "./devices.ts";
import { InterfaceLayer } from "./interface_layer.ts";
import { connectMenuPointer } from "./menu_pointer.ts";
import { connectOnlinePlay } from "./online.ts";
import { connectPageLanguage } from "./page_language.ts";
import { Screen } from "./screen.ts";
import { Shelf } from "./shelf.ts";
import { Speaker } from "./speaker.ts";
import { element, Toolbar } from "./toolbar.ts";

/** A page is not told its display's rate, so it times this many refreshes. */
const REFRESHES_TIMED = 120;

function log(message: string): void {
  element("log").textContent = message;
}

async function fetchFont(name: string): Promise<Uint8Array> {
  const response = await fetch(`font-${name}.otf`);
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

function connectFiles(app: App, shelf: Shelf): void {
  const picker = element<HTMLInputElement>("files");
  picker.onchange = () => app.attempt(() => shelf.drop(app, [...picker.files!]));
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    if (event.dataTransfer?.files.length) app.attempt(() => shelf.drop(app, [...event.dataTransfer!.files]));
  });
}

/** The page is full screen when the setting says so; but the browser has the last word, and the setting follows it. */
function connectFullscreen(app: App, canvas: HTMLCanvasElement): () => void {
  let asked = false;
  const follow = (): void => app.liveSettings.change(["fullscreen"], asked = document.fullscreenElement !== null);
  document.onfullscreenchange = follow;
  return (): void => {
    if (asked === app.settings.fullscreen) return;
    asked = !asked;
    (asked ? canvas.parentElement!.requestFullscreen() : document.exitFullscreen()).catch(follow);
  };
}

function animate(app: App, canvas: HTMLCanvasElement): void {
  const [screen, toolbar] = [new Screen(canvas, app.tell), new Toolbar(app)];
  const [pollPads, updateFullscreen] = [connectPads(app), connectFullscreen(app, canvas)];
  const interfaceLayer = new InterfaceLayer(element("interface"));
  const followMenu = connectMenuPointer(app, interfaceLayer.canvas);
  const speak = connectPageLanguage();
  const times: number[] = [];
  let displayHz = 0;
  requestAnimationFrame(function refresh(now: number): void {
    requestAnimationFrame(refresh);
    if (times.push(now) > REFRESHES_TIMED) displayHz = Math.round(1000 * REFRESHES_TIMED / (now - times.splice(0)[0]));
    const pacer = app.pacer(displayHz), frames = pacer.due(now);
    if (frames === 0) return;
    pollPads();
    const started = performance.now();
    app.run(frames, now, pacer.rate / pacer.fps);
    toolbar.update(now, performance.now() - started);
    updateFullscreen();
    followMenu();
    speak(app.liveSettings.language);
    screen.draw(app, now);
    interfaceLayer.draw(app, now);
  });
}

const [store, speaker, shelf] = [new BrowserStore(log), new Speaker(), new Shelf()];
await store.open();
speaker.open().catch((error: Error) => log(`There is no sound: ${error.message}`));
const app = new App({
  store,
  speaker,
  log,
  languages: navigator.languages,
  readFont: fetchFont,
  howToAddGames: () => t("Drop zips on the page, or use Open ROMs."),
  pickFiles: () => element("files").click(),
  findGames: (core) => core.audit_games({ files: shelf.files }),
  findPatches: () => ({
    offered: shelf.patches,
    howToAdd: t("Drop a zip of patches on the page, or .ips and .dat files."),
  }),
  search: () => ({ files: shelf.files }),
}, { fullscreen: false });
const canvas = element<HTMLCanvasElement>("screen");
connectKeyboardAndMouse(app, canvas);
connectFiles(app, shelf);
// This is the last event that a closing page is sure to get.
document.onvisibilitychange = () => {
  const { session } = app;
  if (!document.hidden || !session) return;
  app.attempt(() => session.flush(app.settings));
  app.rememberPlay();
};
const followLink = connectOnlinePlay(app);
offerViewers(app);
animate(app, canvas);
await app.start(shelf.add("demo.zip", await (await fetch("demo.zip")).arrayBuffer()), {
  withoutSaves: location.hash !== "",
});
followLink();
