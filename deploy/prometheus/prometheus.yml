global:
  scrape_interval: 10s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: platesweep
    authorization:
      credentials_file: /tmp/token
    # Compose gives a service's name one address for each of its containers.
    dns_sd_configs:
      - {names: [web, silo], type: A, port: 5080, refresh_interval: 10s}
