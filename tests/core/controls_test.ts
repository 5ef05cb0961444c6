import { assertEquals, assertThrows } from "@std/assert";
import { Controls, readActiveLow } from "../../core/controls.ts";
import { UsageError } from "../../core/errors.ts";

function panel() {
  const controls = new Controls();
  const analogue = (kind, id) => controls.declare({ kind, id, label: id, direction: "x", keyStep: 1 });
  return {
    controls,
    fire: controls.button("p1.a", "Fire"),
    stick: analogue("axis", "stick"),
    dial: analogue("dial", "dial"),
  };
}

Deno.test("buttons and axes stay as they are set, while movement adds up and lasts one frame", () => {
  const { controls, fire, stick, dial } = panel();
  controls.set("p1.a", true);
  controls.set("stick", -3);
  controls.move("dial", 5);
  controls.move("dial", -2);
  assertEquals([fire.value, stick.value, dial.value], [1, -1, 3]);
  controls.endFrame();
  assertEquals([fire.value, stick.value, dial.value], [1, -1, 0]);
  assertEquals(readActiveLow([undefined, fire]) & 0xff, 0xfd);
});

Deno.test("an unknown control, or the wrong call for its kind, is refused", () => {
  const { controls } = panel();
  assertThrows(() => controls.set("p9.z", true), UsageError, "p1.a, stick, dial");
  assertThrows(() => controls.set("dial", 1), UsageError, "move_input");
  assertThrows(() => controls.move("p1.a", 1), UsageError, "set_input");
  assertThrows(() => controls.move("dial", 0.5), UsageError, "whole");
});
