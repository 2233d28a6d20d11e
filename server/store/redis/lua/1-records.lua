-- The files of this folder are joined, in order, into one script, which Redis runs atomically. This
-- one has the keys, which docs/cluster.md explains, and the steps by which a job changes.
--
-- Times are microseconds by Redis's clock, so the nodes' clocks need not agree. A Redis that is out
-- of memory refuses a script only at its first write, and only if that write adds something. So
-- whatever ends a job begins by removing, and a full Redis can still drain.

local FORMAT = '1'
local GROUP = 'workers'
local MOST_CHANGES = 10000
local STATES = {'queued', 'running', 'succeeded', 'failed', 'cancelled'}
local SHOWN_FIELDS = {'id', 'level_id', 'state', 'progress', 'created', 'started', 'finished',
                      'final_event', 'last_frame', 'heading', 'problem'}

-- Redis serves nobody else during a script, so no call does more than this much of a backlog.
local MOST_STEPS = 100

local call = redis.call
local node = cjson.decode(ARGV[2]) -- who calls, and its settings
local operations = {}
local ended_here = {} -- the jobs that this call ended

local META = node.prefix .. 'meta'
local QUEUE = node.prefix .. 'queue'
local CHANGES = node.prefix .. 'changes'
local JOBS = node.prefix .. 'jobs'
local ENDED = node.prefix .. 'ended'
local LEVELS = node.prefix .. 'levels'
local SIZES = node.prefix .. 'sizes'
local ROOM = node.prefix .. 'room'

local function job_key(id)
    return node.prefix .. 'job:' .. id
end

local function state_key(state)
    return JOBS .. ':' .. state
end

-- Lua's own conversion keeps 14 digits, and a time has 16.
local function digits(number)
    return string.format('%.0f', number)
end

local clock = call('TIME')
local now = clock[1] * 1000000 + clock[2]

local function milliseconds_ago(milliseconds)
    return digits(now - milliseconds * 1000)
end

-- An account is 'job_bytes' or 'level_bytes'. Sizes are kept apart from what they measure, which
-- may expire unseen.
local function used(account)
    return tonumber(call('HGET', META, account)) or 0
end

local function charge(account, key, bytes)
    call('HINCRBY', SIZES, key, bytes)
    call('HINCRBY', META, account, bytes)
end

local function delete_and_refund(account, key)
    local bytes = call('HGET', SIZES, key)
    call('DEL', key)
    if bytes then
        call('HDEL', SIZES, key)
        call('HINCRBY', META, account, -bytes)
    end
end

-- The job as names and values in turn, or false. A request may be large, so it is left out unless
-- `whole`.
local function describe(id, whole)
    local values = call('HMGET', job_key(id), unpack(SHOWN_FIELDS))
    if not values[1] then
        return false
    end
    local record = whole and {'request', call('HGET', job_key(id), 'request')} or {}
    for i, name in ipairs(SHOWN_FIELDS) do
        if values[i] then
            record[#record + 1] = name
            record[#record + 1] = values[i]
        end
    end
    return record
end

-- Each change names the one before it, by which a node knows that it has missed some. An empty
-- record only gives the nodes that chance. Returns the id of the change.
local function publish(record)
    local previous = call('HGET', META, 'last_change') or 'none'
    call('XTRIM', CHANGES, 'MAXLEN', '~', MOST_CHANGES)
    local change = call('XADD', CHANGES, '*', 'previous', previous, unpack(record))
    call('HSET', META, 'last_change', change)
    return change
end

local function set_state(id, state)
    local old = call('HMGET', job_key(id), 'state', 'created')
    call('ZREM', state_key(old[1]), id)
    call('ZADD', state_key(state), old[2], id)
    call('HSET', job_key(id), 'state', state)
end

local function forget_job(id)
    delete_and_refund('job_bytes', job_key(id))
    call('ZREM', JOBS, id)
    call('ZREM', ENDED, id)
    for _, state in ipairs(STATES) do
        call('ZREM', state_key(state), id)
    end
end

-- The node that holds an entry of the queue and how many times it was handed out, or nothing.
local function holder_of(entry)
    local pending = call('XPENDING', QUEUE, GROUP, entry, entry, 1)[1]
    if pending then
        return pending[2], pending[4]
    end
end

-- Every start of a node makes a new consumer, and Redis would remember them all.
local function forget_if_idle(holder)
    if holder and #call('XPENDING', QUEUE, GROUP, '-', '+', 1, holder) == 0 then
        call('XGROUP', 'DELCONSUMER', QUEUE, GROUP, holder)
    end
end

-- XACK alone deletes nothing, and trimming the queue would destroy jobs that are still to run.
local function dequeue(entry)
    local holder = holder_of(entry)
    call('XACK', QUEUE, GROUP, entry)
    call('XDEL', QUEUE, entry)
    forget_if_idle(holder)
end

-- The one way for a job to end. Only an unfinished job has an entry, so it cannot end twice.
-- `ending` has a state, and perhaps a problem. It has a last_frame if the job is cut short.
local function finish(id, ending)
    local key = job_key(id)
    local entry = call('HGET', key, 'entry')
    if not entry then
        return
    end
    dequeue(entry)
    call('HDEL', key, 'entry')
    set_state(id, ending.state)
    call('HSET', key, 'finished', digits(now))
    if ending.last_frame then
        call('HSET', key, 'last_frame', digits(ending.last_frame))
    else
        call('HSET', key, 'progress', 1)
    end
    if ending.problem then
        call('HSET', key, 'problem', ending.problem)
    end
    call('ZADD', ENDED, digits(now), id)
    local record = describe(id)
    ended_here[#ended_here + 1] = record
    publish(record)
    call('PEXPIRE', key, digits(node.retention_ms))
end

local function fail(id, problem)
    finish(id, {state = 'failed', last_frame = 0, problem = problem})
end

-- Forgets members of `index`, whose scores are times, while they are past the retention or
-- `account` is above `most_bytes`.
local function expire(index, account, most_bytes, forget)
    local cutoff = now - node.retention_ms * 1000
    for _ = 1, MOST_STEPS do
        local oldest = call('ZRANGE', index, 0, 0, 'WITHSCORES')
        if #oldest == 0 or (tonumber(oldest[2]) > cutoff and used(account) <= most_bytes) then
            return
        end
        forget(oldest[1])
    end
end
