-- What workers do with jobs. A lease is a pending entry of the queue's consumer group: the consumer
-- is the node that holds it, and its idle time is the time since that node's last heartbeat.

-- The job's entry and its number of tries, if the caller holds it. XCLAIM asks no such question,
-- so without this a node that had been frozen would take a job back from its successor.
local function lease_of(id)
    local entry = call('HGET', job_key(id), 'entry')
    if entry then
        local holder, tries = holder_of(entry)
        if holder == node.name then
            return entry, tries
        end
    end
end

-- An entry of the queue is {entry, {'job', id}}.
local function begin(item, taken)
    local id = item[2][2]
    if call('EXISTS', job_key(id)) == 0 then -- evicted, or deleted by hand
        dequeue(item[1])
        forget_job(id)
        return
    end
    set_state(id, 'running')
    call('HSETNX', job_key(id), 'started', digits(now))
    publish(describe(id))
    taken[#taken + 1] = describe(id, true)
end

local function take_abandoned(wanted, taken)
    local lapsed = call('XPENDING', QUEUE, GROUP, 'IDLE', digits(node.lease_ms),
                        '-', '+', wanted.count)
    for _, pending in ipairs(lapsed) do
        local entry, holder, tries = pending[1], pending[2], pending[4]
        local item = call('XCLAIM', QUEUE, GROUP, node.name, 0, entry)[1]
        forget_if_idle(holder)
        if item and tries >= node.tries then
            fail(item[2][2], wanted.out_of_tries)
            dequeue(entry)
        elseif item then
            begin(item, taken)
        end
    end
end

local function take_new(wanted, taken)
    -- Reading an empty queue would still write the consumer to Redis's disk.
    local waiting = call('XLEN', QUEUE) - call('XPENDING', QUEUE, GROUP)[1]
    if waiting == 0 or #taken == wanted.count then
        return
    end
    local read = call('XREADGROUP', 'GROUP', GROUP, node.name, 'COUNT', wanted.count - #taken,
                      'STREAMS', QUEUE, '>')
    for _, item in ipairs(read and read[1][2] or {}) do
        begin(item, taken)
    end
end

-- Returns up to `count` jobs, which the caller now holds.
function operations.take_jobs(wanted)
    local taken = {}
    if wanted.abandoned then
        take_abandoned(wanted, taken)
    end
    take_new(wanted, taken)
    return taken
end

-- The heartbeat. `held` has the progress of each job by its id. Returns the ids that are no longer
-- the caller's.
function operations.renew_leases(held)
    local lost = {}
    for id, progress in pairs(held) do
        local entry = lease_of(id)
        if entry then
            call('XCLAIM', QUEUE, GROUP, node.name, 0, entry, 'JUSTID')
            -- A second try starts from nothing, and clients should not see progress go back.
            if progress > tonumber(call('HGET', job_key(id), 'progress')) then
                call('HSET', job_key(id), 'progress', progress)
                publish(describe(id))
            end
        else
            lost[#lost + 1] = id
        end
    end
    return lost
end

-- `result` is empty for a job that keeps none.
function operations.complete_job(ending, result)
    if lease_of(ending.id) then
        finish(ending.id, ending)
        if result ~= '' then
            operations.put_result(ending, result)
        end
    end
end

-- The lease is dated back to 1970, so the job keeps its place ahead of the queue and the next free
-- worker takes it. The try does not count.
function operations.release_job(job)
    local entry, tries = lease_of(job.id)
    if entry then
        call('XCLAIM', QUEUE, GROUP, node.name, 0, entry,
             'TIME', 1, 'RETRYCOUNT', tries - 1, 'JUSTID')
        set_state(job.id, 'queued')
        publish(describe(job.id))
    end
end
