apiVersion: 1
providers:
  # Every JSON file under deploy/grafana.
  - name: PlateSweep
    type: file
    options: {path: /etc/grafana/platesweep}
