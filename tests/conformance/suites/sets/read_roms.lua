-- Answers the requests that in_mame.ts has written, before the machine has run: each with a count and that many words.
local machine = manager.machine
local answers = assert(io.open("answers.part", "wb"))

local function answer(bytes)
  answers:write(string.pack("<I4", #bytes // 2), bytes)
end

for _, request in ipairs(dofile("requests.lua")) do
  local region, words = machine.memory.regions[":" .. request.region], {}
  for i, at in ipairs(request.spots) do
    words[i] = string.pack("<I2", region and at < region.size and region:read_u16(at) or 0)
  end
  answer(table.concat(words))
  local cpu = request.cpu and machine.devices[":" .. request.cpu]
  answer(cpu and cpu.spaces["program"]:read_range(request.first, request.last, 16, 2) or "")
end
answers:close()
os.rename("answers.part", "answers")
machine:exit()
