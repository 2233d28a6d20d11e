-- Has each connection pause between requests, for about as many milliseconds as the argument says.
dofile("tests/bench/summary.lua")

local pause

function init(arguments)
  pause = tonumber(arguments[1])
end

function delay()
  return math.floor(pause * (0.5 + math.random()) + 0.5)
end
