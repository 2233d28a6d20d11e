-- What clients do with jobs.

-- About what Redis spends on a job beside its request: the hash, and its places in the indexes.
local JOB_OVERHEAD = 1024

-- Returns the job, or the name of the setting that leaves no room for it.
function operations.add_job(job, request)
    local bytes = #request + JOB_OVERHEAD
    -- Every job waits for a moment, so a queue of 0 must still have room for one.
    if call('ZCARD', state_key('queued')) >= math.max(node.queue, 1) then
        return 'queue'
    end
    expire(ENDED, 'job_bytes', node.job_bytes - bytes, forget_job)
    if used('job_bytes') + bytes > node.job_bytes then
        return 'job-bytes'
    end

    -- The time of creation is the cursor of a listing, so no two jobs may share one.
    local latest = tonumber(call('HGET', META, 'last_creation')) or 0
    local created = digits(math.max(now, latest + 1))
    call('HSET', META, 'last_creation', created)
    call('HSET', job_key(job.id), 'id', job.id, 'level_id', job.level_id, 'state', 'queued',
         'progress', 0, 'created', created, 'final_event', digits(job.final_event),
         'heading', request:sub(1, job.heading_length), 'request', request,
         'entry', call('XADD', QUEUE, '*', 'job', job.id))
    charge('job_bytes', job_key(job.id), bytes)
    call('ZADD', JOBS, created, job.id)
    call('ZADD', state_key('queued'), created, job.id)
    local record = describe(job.id)
    publish(record)
    return record
end

function operations.get_job(job)
    return describe(job.id, true)
end

-- The result is part of the job's hash, and so goes when the job does.
function operations.put_result(job, document)
    local key = job_key(job.id)
    if #document <= node.job_bytes / 2 and call('HGET', key, 'state') == 'succeeded' and
        call('HSETNX', key, 'result', document) == 1 then
        charge('job_bytes', key, #document)
    end
end

function operations.get_result(job)
    return call('HGET', job_key(job.id), 'result')
end

function operations.cancel_job(ending)
    finish(ending.id, ending)
    return describe(ending.id, true)
end

-- A job may expire before the indexes hear of it, and a short page would pass for the last one.
function operations.list_jobs(query)
    local index = query.state and state_key(query.state) or JOBS
    local page = {}
    local before = query.before
    while #page < query.limit do
        local found = call('ZRANGE', index, '(' .. before, '-inf', 'BYSCORE', 'REV',
                           'LIMIT', 0, query.limit - #page, 'WITHSCORES')
        if #found == 0 then
            break
        end
        for i = 1, #found, 2 do
            page[#page + 1] = describe(found[i]) or nil
        end
        before = found[#found]
    end
    return page
end

local function fail_late_jobs(problem)
    for _, state in ipairs({'queued', 'running'}) do
        local late = call('ZRANGE', state_key(state), '-inf', milliseconds_ago(node.deadline_ms),
                          'BYSCORE', 'LIMIT', 0, MOST_STEPS)
        for _, id in ipairs(late) do
            if call('EXISTS', job_key(id)) == 1 then
                fail(id, problem)
            else
                forget_job(id)
            end
        end
    end
end
