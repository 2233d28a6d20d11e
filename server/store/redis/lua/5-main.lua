-- Upkeep, and the way in. The arguments are the name of an operation, the node as JSON, the
-- operation's own arguments as JSON, and a payload. The reply is {result, jobs that it ended}.

local function prepare()
    call('HSETNX', META, 'format', FORMAT)
    if call('EXISTS', QUEUE) == 0 then
        call('XGROUP', 'CREATE', QUEUE, GROUP, 0, 'MKSTREAM')
    end
    return publish({})
end

-- The first call on a connection. Returns the latest change, and 1 if Redis is known to keep no
-- append-only file; an ACL user may well be denied INFO.
function operations.handshake()
    local persistence = redis.pcall('INFO', 'persistence')
    local lacks_aof = type(persistence) == 'string' and persistence:find('aof_enabled:0', 1, true)
    local whole = call('EXISTS', QUEUE) == 1
    return {whole and publish({}) or prepare(), lacks_aof and 1 or 0}
end

-- Returns the bytes in use, the jobs that wait, and 1 if Redis is full.
function operations.sweep(problems)
    local full = make_room()
    fail_late_jobs(problems.late)
    expire(ENDED, 'job_bytes', node.job_bytes, forget_job)
    expire(LEVELS, 'level_bytes', most_level_bytes(), forget_level)
    local waiting = call('ZCARD', state_key('queued'))
    return {used('job_bytes') + used('level_bytes'), waiting, full and 1 or 0}
end

-- Checked on every call, since a newer release may take the data over while this one runs.
local format = call('HGET', META, 'format')
if not format then
    prepare()
elseif format ~= FORMAT then
    return redis.error_reply('FORMAT its data is in format ' .. format ..
                             ' and this release knows ' .. FORMAT ..
                             '; upgrade, or set another redis-prefix')
end
local result = operations[ARGV[1]](cjson.decode(ARGV[3]), ARGV[4])
return {result or false, ended_here}
