# For 'promtool test rules'. Each series has a sample a minute.
rule_files: [../../deploy/prometheus/alerts.yml]
evaluation_interval: 1m

tests:
  - name: a stall and an outage that last, and none while all is well
    interval: 1m
    input_series:
      - {series: 'up{job="platesweep", instance="a"}', values: 1x20}
      - {series: 'platesweep_studies_stalled{instance="a"}', values: 0 1 0 0 0 1x5 0x10}
      - {series: 'platesweep_database_writable{instance="a"}', values: 1x4 0x5 1x10}
      - {series: 'platesweep_database_outage_seconds_total{instance="a", cause="read_only"}', values: 0x4 60+60x5 360x10}
      - {series: 'platesweep_studies_longest_wait_seconds{instance="a"}', values: 0+60x20}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 4m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 9m
        exp_samples:
          - {labels: '{alertname="PlateSweepStudyStalled"}', value: 1}
          - {labels: '{alertname="PlateSweepDatabaseOutage"}', value: 1}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 15m
        exp_samples: [{labels: '{alertname="PlateSweepDatabaseUnsteady"}', value: 1}]

  - name: a point that never ends, and then no silo
    interval: 1m
    input_series:
      - {series: 'up{job="platesweep", instance="a"}', values: 1x4 0x10}
      - {series: 'platesweep_studies_longest_wait_seconds{instance="a"}', values: 21500+60x4 stale}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: '{alertname="PlateSweepNoRowForHours"}', value: 1}]
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples: [{labels: '{alertname="PlateSweepNoSilo"}', value: 1}]
