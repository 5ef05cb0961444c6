-- Plays the script that mame.ts has written to run.lua, and saves the pictures that it asks for.
local run = dofile("run.lua")
local machine = manager.machine

local function hold(tokens)
  local held = {}
  for _, token in ipairs(tokens) do held[machine.ioport:token_to_input_type(token)] = true end
  for _, port in pairs(machine.ioport.ports) do
    for _, field in pairs(port.fields) do
      local is_switch = not field.is_analog and field.type_class ~= "dipswitch" and field.type_class ~= "config"
      if is_switch and field.player == 0 then field:set_value(held[field.type] and 1 or 0) end
    end
  end
end

local frame = 0
emu.register_frame_done(function()
  frame = frame + 1
  if run.inputs[frame] then hold(run.inputs[frame]) end
  if run.pictures[frame] then machine.screens[":screen"]:snapshot(run.pictures[frame]) end
  if frame == run.frames then machine:exit() end
end)
