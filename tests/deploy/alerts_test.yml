rule_files: [../../deploy/prometheus/alerts.yml]

tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="levelwright", instance="a"}', values: 1x14 0x5}
      - {series: 'levelwright_store_healthy{instance="a"}', values: 1x14 0x5}
      - {series: 'levelwright_http_requests_total{instance="a", status="200"}', values: 0+100x20}
      - {series: 'levelwright_http_requests_total{instance="a", status="429"}', values: 0x8 50+50x11}
      - {series: 'levelwright_queue_wait_seconds_bucket{instance="a", le="1"}', values: 0+100x4 400x15}
      - {series: 'levelwright_queue_wait_seconds_bucket{instance="a", le="10"}', values: 0+100x20}
      - {series: 'levelwright_queue_wait_seconds_bucket{instance="a", le="+Inf"}', values: 0+100x20}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 8m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples:
          - {labels: '{alertname="LevelwrightDown"}', value: 1}
          - {labels: '{alertname="LevelwrightStoreFailing"}', value: 1}
          - {labels: '{alertname="LevelwrightOverloaded"}', value: 1}
          - {labels: '{alertname="LevelwrightQueueSlow"}', value: 1}
