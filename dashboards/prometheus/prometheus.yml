global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files:
  - rules.yml

scrape_configs:
  - job_name: ritmo
    # If the monitor has a token: authorization: {credentials_file: /run/secrets/ritmo-token}
    static_configs:
      - targets: [monitor:9470]

# To pass alerts on: alerting: {alertmanagers: [{static_configs: [{targets: [alertmanager:9093]}]}]}
