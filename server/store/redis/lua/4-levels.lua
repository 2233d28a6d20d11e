-- Levels, of which the least recently used go first.

local LEVEL_OVERHEAD = 512
local ROOM_MILLISECONDS = 600000

local function level_key(id)
    return node.prefix .. 'level:' .. id
end

local function forget_level(id)
    delete_and_refund('level_bytes', level_key(id))
    call('ZREM', LEVELS, id)
end

local function most_level_bytes()
    return math.min(node.store_bytes, tonumber(call('GET', ROOM)) or math.huge)
end

-- Levels can be made again, so at maxmemory they give way to jobs: for a while they keep to three
-- quarters of what they had. It must come before any write of the call, and its own first one
-- changes nothing. Returns whether Redis is full with no level left to evict.
local function make_room()
    local probe = redis.pcall('HSETNX', META, 'format', FORMAT)
    if type(probe) ~= 'table' then
        return false
    elseif not probe.err:find('OOM', 1, true) then
        error(probe)
    end
    local oldest = call('ZRANGE', LEVELS, 0, 0)[1]
    if oldest then
        forget_level(oldest)
        call('SET', ROOM, digits(used('level_bytes') * 0.75), 'PX', ROOM_MILLISECONDS)
        expire(LEVELS, 'level_bytes', most_level_bytes(), forget_level)
    end
    return not oldest
end

function operations.get_level(level)
    return call('GET', level_key(level.id))
end

function operations.touch_level(level)
    if call('PEXPIRE', level_key(level.id), digits(node.retention_ms)) == 1 then
        call('ZADD', LEVELS, digits(now), level.id)
    end
end

function operations.put_level(level, document)
    local key = level_key(level.id)
    local bytes = #document + LEVEL_OVERHEAD
    if make_room() or bytes > most_level_bytes() then
        return
    end
    call('SET', key, document, 'PX', digits(node.retention_ms))
    call('ZADD', LEVELS, digits(now), level.id)
    if call('HEXISTS', SIZES, key) == 0 then
        charge('level_bytes', key, bytes)
    end
    expire(LEVELS, 'level_bytes', most_level_bytes(), forget_level)
end
