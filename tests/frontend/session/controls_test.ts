import { assertEquals } from "@std/assert";
import { Devices } from "../../../frontend/session/input/devices.ts";
import { formatInputs } from "../../../frontend/session/input/input_script.ts";
import { PanelReader } from "../../../frontend/session/input/panel_reader.ts";
import { layered } from "../../../frontend/session/settings/settings.ts";

const buttons = (...ids) => ids.map((id) => ({ kind: "button", id, label: id }));
const DIAL = { kind: "dial", id: "p1.dial", direction: "x", keyStep: 40 };
const AXIS = { kind: "axis", id: "p1.stick_x", direction: "x", keyStep: 0.5 };

function panel(controls, settings = {}) {
  const devices = new Devices(), reader = new PanelReader(controls, devices);
  const read = () => formatInputs(reader.read(layered(settings)));
  return { devices, read, hold: (...keys) => keys.forEach((key) => devices.keys.set(key, true)) };
}

Deno.test("four players have MAME's keys", () => {
  const { hold, read } = panel(buttons("p1.a", "p2.up", "p3.b", "p4.coin", "test"));
  hold("left ctrl", "r", "right shift", "8", "f2");
  assertEquals(read(), "p1.a,p2.up,p3.b,p4.coin,test");
});

Deno.test("opposite directions cancel, from whichever devices they come", () => {
  const { devices, hold, read } = panel(buttons("p1.left", "p1.right", "p1.up", "p1.down"));
  hold("left", "up");
  devices.plug(7, "pad").move("leftx", 1);
  assertEquals(read(), "p1.up");
});

Deno.test("a tap between two frames lasts one frame, and a key held for the menu none", () => {
  const { devices, hold, read } = panel(buttons("p1.a"));
  hold("left ctrl");
  devices.keys.set("left ctrl", false);
  assertEquals([read(), read()], ["p1.a", "-"]);
  hold("left ctrl");
  devices.mute();
  assertEquals(read(), "-");
});

Deno.test("autofire starts pressed, and goes two frames on and two off", () => {
  const { hold, read } = panel(buttons("p1.a", "p1.b"), { autofire: ["p1.a"] });
  hold("left ctrl", "left alt");
  assertEquals(Array.from({ length: 5 }, read), ["p1.a,p1.b", "p1.a,p1.b", "p1.b", "p1.b", "p1.a,p1.b"]);
});

Deno.test("pads keep their seats as others come and go, and a fifth gets none", () => {
  const devices = new Devices(), seat = (id, model) => devices.plug(id, model)?.seat;
  assertEquals([seat(0, "a"), seat(1, "b"), seat(2, "c")], [0, 1, 2]);
  [0, 1].forEach((id) => devices.pads.delete(id));
  assertEquals([devices.pads.get(2).seat, seat(3, "b"), seat(4, "d"), seat(5, "e"), seat(6, "f")], [
    2,
    1,
    0,
    3,
    undefined,
  ]);
});

Deno.test("a dial turns by the mouse, the arrows and the left stick", () => {
  const { devices, hold, read } = panel([DIAL]);
  devices.mouse.x = 7;
  assertEquals([read(), read()], ["p1.dial=7", "-"]);
  hold("left");
  assertEquals(read(), "p1.dial=-40");
  devices.plug(0, "pad").move("leftx", 1);
  assertEquals(read(), "p1.dial=80");
});

Deno.test("beside a stick, a dial has Z, X and the right stick", () => {
  for (const [stick, held] of [[buttons("p1.left", "p1.right"), "p1.left"], [[AXIS], "p1.stick_x=-0.5"]]) {
    const { devices, hold, read } = panel([DIAL, ...stick]);
    hold("left", "x");
    assertEquals(read(), `p1.dial=40,${held}`);
    devices.keys.releaseAll();
    devices.plug(0, "pad").move("rightx", -1);
    assertEquals(read(), "p1.dial=-80");
  }
});

Deno.test("keys ease an axis out and back; the mouse leaves it where it put it; a stick has a dead zone", () => {
  const { devices, hold, read } = panel([AXIS]);
  hold("right");
  assertEquals([read(), read(), read()], ["p1.stick_x=0.5", "p1.stick_x", "p1.stick_x"]);
  devices.keys.releaseAll();
  assertEquals([read(), read()], ["p1.stick_x=0.5", "-"]);
  devices.mouse.x = -50;
  devices.plug(0, "pad").move("leftx", 0.1);
  assertEquals([read(), read()], ["p1.stick_x=-0.25", "p1.stick_x=-0.25"]);
});

Deno.test("sensitivity scales a dial, and loses no slow movement", () => {
  const { devices, hold, read } = panel([DIAL], { sensitivity: 25 });
  assertEquals([1, 1, 1, 1, -8].map((x) => (devices.mouse.x = x, read())), ["-", "-", "-", "p1.dial", "p1.dial=-2"]);
  hold("right");
  assertEquals(read(), "p1.dial=10");
});
