-- Ends wrk's output with a line of JSON. Latencies are in milliseconds.
function done(summary, latency)
  local seconds = summary.duration / 1e6
  local errors = summary.errors
  print(string.format(
    '{"requests": %d, "served": %f, "refused": %f, "broken": %d, "p50": %f, "p99": %f}',
    summary.requests, (summary.requests - errors.status) / seconds, errors.status / seconds,
    errors.connect + errors.read + errors.write + errors.timeout,
    latency:percentile(50) / 1e3, latency:percentile(99) / 1e3))
end
