apiVersion: 1
providers:
  - name: Ritmo
    folder: Ritmo
    type: file
    options:
      path: /etc/grafana/dashboards
