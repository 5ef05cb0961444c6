/// <reference lib="dom" />
/** The browser frontend: the desktop's session, on a canvas. */
import { offerViewers } from "../debug/extension.ts";
import { App } from "../session/app.ts";
import { t } from "../session/language/translate.ts";
import { BrowserStore } from "./browser_store.ts";
import { connectKeyboardAndMouse, connectPads } from "./devices.ts";
import { DroppedFiles } from "./dropped_files.ts";
import { InterfaceLayer } from "./interface_layer.ts";
import { KeptGames } from "./kept_games.ts";
import { connectMenuPointer } from "./menu_pointer.ts";
import { keepOffline, workOffline } from "./offline.ts";
import { connectOnlinePlay } from "./online.ts";
import { connectPageLanguage } from "./page_language.ts";
import { Screen } from "./screen.ts";
import { Speaker } from "./speaker.ts";
import { element, Toolbar } from "./toolbar.ts";
import { TouchControls } from "./touch_controls.ts";
import { touchMacrosItem } from "./touch_macros.ts";

/** A page is not told its display's rate, so it times this many refreshes. */
const REFRESHES_TIMED = 120;

function log(message: string): void {
  element("log").textContent = message;
}

function retract(message: string): void {
  if (element("log").textContent === message) log("");
}

async function fetchFont(name: string): Promise<Uint8Array> {
  const response = await fetch(`font-${name}.otf`);
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  keepOffline(response.clone()).catch(() => {});
  return new Uint8Array(await response.arrayBuffer());
}

function connectFiles(app: App, dropped: DroppedFiles): void {
  const picker = element<HTMLInputElement>("files");
  picker.onchange = () => {
    app.attempt(() => dropped.drop(app, [...picker.files!]));
    // Or picking the same file again would be no change.
    picker.value = "";
  };
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    if (event.dataTransfer?.files.length) app.attempt(() => dropped.drop(app, [...event.dataTransfer!.files]));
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
  const touchControls = new TouchControls(app);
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
    touchControls.update();
    speak(app.liveSettings.language);
    screen.draw(app, now);
    interfaceLayer.draw(app, now);
  });
}

/** A phone has no room for the page's log, so what goes wrong is also shown over the game once that is there. */
let tell = log;
const kept = new KeptGames((message) => tell(message));
const [store, speaker, dropped] = [new BrowserStore((message) => tell(message)), new Speaker(), new DroppedFiles(kept)];
await store.open();
speaker.open().catch((error: Error) => tell(`There is no sound: ${error.message}`));
const app = new App({
  store,
  speaker,
  log,
  retract,
  languages: navigator.languages,
  readFont: fetchFont,
  howToAddGames: () => t("Drop zips on the page, or use Open ROMs."),
  pickFiles: () => element("files").click(),
  findGames: (core) => dropped.ready.then(() => core.audit_games({ files: dropped.files })),
  findPatches: () => ({
    offered: dropped.patches,
    howToAdd: t("Drop a zip of patches on the page, or .ips and .dat files."),
  }),
  search: () => ({ files: dropped.files }),
}, { fullscreen: false });
const earlier = element("log").textContent;
tell = app.tell;
if (earlier) app.confirm(earlier);
app.extend({
  menuItems(place, session) {
    if (place === "library") return kept.menuItems();
    const isTouch = place === "controls" && document.body.classList.contains("touch");
    return isTouch && session ? [touchMacrosItem(session.controls, app.liveSettings)] : [];
  },
});
const canvas = element<HTMLCanvasElement>("screen");
connectKeyboardAndMouse(app, canvas);
connectFiles(app, dropped);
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
await app.start(dropped.add("demo.zip", await (await fetch("demo.zip")).arrayBuffer()), {
  withoutSaves: location.hash !== "",
});
await dropped.ready;
followLink();
workOffline();
