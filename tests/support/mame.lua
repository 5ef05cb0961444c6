-- Plays the run that mame.ts has written to run.lua, and leaves what it asks for in the current folder.
local run = dofile("run.lua")
local machine = manager.machine
local is_pgm = machine.devices[":ics"] ~= nil
local is_mcr1 = not is_pgm and machine.memory.shares[":videoram"].size == 0x400

-- Coindoor's name for a region -> its CPU, first address and last address
local regions = is_pgm and {
  main_ram = { ":maincpu", 0x800000, 0x81ffff },
  video_ram = { ":maincpu", 0x900000, 0x907fff },
  palette_ram = { ":maincpu", 0xa00000, 0xa011ff },
  sound_ram = { ":soundcpu", 0x0000, 0xffff },
} or {
  main_ram = is_mcr1 and { ":maincpu", 0x7000, 0x77ff } or { ":maincpu", 0xc000, 0xc7ff },
  sound_ram = { ":ssio:cpu", 0x8000, 0x83ff },
}

-- MAME's token for one of Coindoor's controls.
local function token(id)
  local player, control = id:match("^p(%d)%.(%w+)$")
  if not player then return ({ test = is_pgm and "SERVICE3" or "SERVICE", service = "SERVICE1", tilt = "TILT" })[id] end
  if control == "start" or control == "coin" then return control:upper() .. player end
  local button = ({ a = 1, b = 2, c = 3, d = 4 })[control]
  local stick = machine.system.name == "wacko" and "_JOYSTICKLEFT_" or "_JOYSTICK_"
  return "P" .. player .. (button and "_BUTTON" .. button or stick .. control:upper())
end

local function hold(ids)
  local held, testing = {}, false
  for _, id in ipairs(ids) do
    local kind = machine.ioport:token_to_input_type(token(id))
    held[kind], held[kind .. ":" .. (id:match("^p(%d)") or "")] = true, true
    testing = testing or id == "test"
  end
  for _, port in pairs(machine.ioport.ports) do
    for _, field in pairs(port.fields) do
      if not field.is_analog and field.type_class ~= "dipswitch" and field.type_class ~= "config" then
        local key = field.type_class == "controller" and field.type .. ":" .. field.player + 1 or field.type
        field:set_value(held[key] and 1 or 0)
      elseif not is_pgm and field.name == "Service Mode" then -- The MCR's test switch is a setting in MAME.
        field.user_value = testing and 0 or field.mask
      end
    end
  end
end

local function save(name, contents)
  local file = assert(io.open(name, "wb"))
  file:write(contents)
  file:close()
end

local function finish(seconds, settled_fps)
  if run.picture then machine.screens[":screen"]:snapshot(run.picture) end
  for _, name in ipairs(run.memory) do
    local cpu, first, last = table.unpack(regions[name])
    save(name, machine.devices[cpu].spaces["program"]:read_range(first, last, 8))
  end
  local status = io.open("/proc/self/status")
  local peak = status and status:read("a"):match("VmHWM:%s*(%d+)") or 0
  save("cost", seconds .. " " .. settled_fps .. " " .. peak)
  machine:exit()
end

local SETTLING_FRAMES = 100
local function seconds_since(ticks) return (emu.osd_ticks() - ticks) / emu.osd_ticks_per_second() end

local frame, started, settled = 0, emu.osd_ticks(), nil
if run.inputs[0] then hold(run.inputs[0]) end
emu.register_frame_done(function()
  frame = frame + 1
  if run.inputs[frame] then hold(run.inputs[frame]) end
  if frame == run.frames then
    finish(seconds_since(started), settled and (frame - SETTLING_FRAMES) / seconds_since(settled) or 0)
  end
  if frame == SETTLING_FRAMES then settled = emu.osd_ticks() end
end)
