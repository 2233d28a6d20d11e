-- Levels, of which the least recently used go first.

local LEVEL_OVERHEAD = 512

local function level_key(id)
    return node.prefix .. 'level:' .. id
end

local function forget_level(id)
    delete_and_refund('level_bytes', level_key(id))
    call('ZREM', LEVELS, id)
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
    if bytes > node.store_bytes then
        return
    end
    call('SET', key, document, 'PX', digits(node.retention_ms))
    call('ZADD', LEVELS, digits(now), level.id)
    if call('HEXISTS', SIZES, key) == 0 then
        charge('level_bytes', key, bytes)
    end
    expire(LEVELS, 'level_bytes', node.store_bytes, forget_level)
end
