groups:
  - name: ritmo-beds
    rules:
      # The second half passes on an alert that was raised and cleared between two scrapes.
      - alert: RitmoBedAlert
        expr: >-
          max by (bed, rule, priority) (ritmo_alerts_active)
          or (max by (bed, rule, priority) (increase(ritmo_alerts_total[30s])) > 0)
        labels:
          severity: '{{ if eq $labels.priority "high" }}critical{{ else if eq $labels.priority "medium" }}warning{{ else }}info{{ end }}'
        annotations:
          summary: "{{ $labels.rule }} at bed {{ $labels.bed }}"

  - name: ritmo-monitor
    rules:
      - alert: RitmoDown
        expr: absent(ritmo_ready == 1)
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: No instance is processing, so no bed is being monitored

      - alert: RitmoInstanceDown
        expr: up{job="ritmo"} == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} does not answer"

      # The first half is how old the processed frames are. The second is for when none is processed at all.
      - alert: RitmoLagging
        expr: >-
          sum(rate(ritmo_latency_seconds_sum[1m])) / sum(rate(ritmo_latency_seconds_count[1m])) > 5
          or (max(ritmo_lag_records) > 0 and sum(rate(ritmo_frames_total[1m])) == 0)
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: The monitor is behind its input, so alerts are late

      - alert: RitmoDeadLetters
        expr: sum by (cause) (increase(ritmo_dead_letters_total[5m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "Records are being refused as {{ $labels.cause }}"

      - alert: RitmoMetricsCapped
        expr: sum(ritmo_hidden_beds + ritmo_hidden_channels) > 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: Some beds or channels have no metrics; raise metrics.maxBeds or metrics.maxChannels
