rule_files: [rules.yml]
evaluation_interval: 5s

tests:
  - name: an open alert is passed on until it clears, and so is one that no scrape saw open
    interval: 5s
    input_series:
      - {series: 'ritmo_alerts_active{bed="1", rule="asystole", priority="high"}', values: "_x4 1x20 stale"}
      - {series: 'ritmo_alerts_total{bed="2", rule="af", priority="medium"}', values: "0x35 1x40"}
    alert_rule_test:
      - {alertname: RitmoBedAlert, eval_time: 10s, exp_alerts: []}
      - alertname: RitmoBedAlert
        eval_time: 100s
        exp_alerts:
          - exp_labels: {bed: "1", rule: asystole, priority: high, severity: critical}
            exp_annotations: {summary: asystole at bed 1}
      - alertname: RitmoBedAlert
        eval_time: 190s
        exp_alerts:
          - exp_labels: {bed: "2", rule: af, priority: medium, severity: warning}
            exp_annotations: {summary: af at bed 2}
      - {alertname: RitmoBedAlert, eval_time: 240s, exp_alerts: []}

  - name: a short rebalance is no alert, and a monitor that is gone is
    interval: 5s
    input_series:
      - {series: 'ritmo_ready{instance="a"}', values: "1x5 0x3 1x14 stale"}
      - {series: 'up{job="ritmo", instance="a"}', values: "1x24 0x40"}
    alert_rule_test:
      - {alertname: RitmoDown, eval_time: 45s, exp_alerts: []}
      - alertname: RitmoDown
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "No instance is processing, so no bed is being monitored"}
      - {alertname: RitmoInstanceDown, eval_time: 2m, exp_alerts: []}
      - alertname: RitmoInstanceDown
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: warning, job: ritmo, instance: a}
            exp_annotations: {summary: a does not answer}

  - name: lag is frames that are old, or frames that wait while none is processed
    interval: 30s
    input_series:
      - {series: ritmo_latency_seconds_sum, values: "0+1x9 9+1000x9 9009x20"}
      - {series: ritmo_latency_seconds_count, values: "0+100x19 1900x20"}
      - {series: ritmo_frames_total, values: "0+100x19 1900x20"}
      - {series: ritmo_lag_records, values: "3x30 0x10"}
    alert_rule_test:
      - {alertname: RitmoLagging, eval_time: 4m, exp_alerts: []}
      - alertname: RitmoLagging
        eval_time: 9m
        exp_alerts: &lagging
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "The monitor is behind its input, so alerts are late"}
      - {alertname: RitmoLagging, eval_time: 14m, exp_alerts: *lagging}
      - {alertname: RitmoLagging, eval_time: 18m, exp_alerts: []}

  - name: dead letters and overflow are reported while they are news
    interval: 30s
    input_series:
      - {series: 'ritmo_dead_letters_total{cause="late"}', values: "0x3 2x30"}
      - {series: 'ritmo_dead_letters_total{cause="stray"}', values: "7x34"}
      - {series: ritmo_hidden_beds, values: "0x34"}
      - {series: ritmo_hidden_channels, values: "0x20 4x13"}
    alert_rule_test:
      - alertname: RitmoDeadLetters
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: warning, cause: late}
            exp_annotations: {summary: Records are being refused as late}
      - {alertname: RitmoDeadLetters, eval_time: 10m, exp_alerts: []}
      - {alertname: RitmoMetricsCapped, eval_time: 10m, exp_alerts: []}
      - alertname: RitmoMetricsCapped
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Some beds or channels have no metrics; raise metrics.maxBeds or metrics.maxChannels"}
