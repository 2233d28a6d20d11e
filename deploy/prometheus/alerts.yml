groups:
  - name: levelwright
    rules:
      - alert: LevelwrightDown
        expr: up{job="levelwright"} == 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: The daemon does not answer.}

      - alert: LevelwrightStoreFailing
        expr: levelwright_store_healthy == 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "The store is failing, so new jobs are refused. /readyz says why."}

      - alert: LevelwrightOverloaded
        expr: >
          sum by (instance) (rate(levelwright_http_requests_total{status=~"429|503|504"}[5m]))
          / sum by (instance) (rate(levelwright_http_requests_total[5m])) > 0.05
        for: 5m
        labels: {severity: warning}
        annotations: {summary: Over 5% of requests are refused or time out.}

      - alert: LevelwrightQueueSlow
        expr: histogram_quantile(0.5, rate(levelwright_queue_wait_seconds_bucket[5m])) > 1
        for: 10m
        labels: {severity: warning}
        annotations: {summary: Most work waits over a second for a worker. Add cores or nodes.}
