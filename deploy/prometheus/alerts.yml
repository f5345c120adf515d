# docs/monitoring.md says what to do about each. They expect a scrape job named platesweep.
groups:
  - name: platesweep
    rules:
      - alert: PlateSweepStudyStalled
        expr: sum(platesweep_studies_stalled) > 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: A running study makes no progress, and retrying has not helped. 'platesweep status' gives the cause.

      - alert: PlateSweepDatabaseOutage
        expr: platesweep_database_writable == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "The silo {{ $labels.instance }} cannot write to the database, so its studies wait."

      # Outages that are too short for the alert above, or that fall between two scrapes.
      - alert: PlateSweepDatabaseUnsteady
        expr: max(sum by (instance) (increase(platesweep_database_outage_seconds_total[30m]))) > 60 and min(platesweep_database_writable) == 1
        labels: {severity: warning}
        annotations:
          summary: The database took no writes for over a minute of the last half hour.

      - alert: PlateSweepNoSilo
        expr: absent(up{job="platesweep"} == 1)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No silo answers, so no study runs and no other alert can fire.

      # A point that takes for ever keeps a core busy, and so does not count as a stall.
      - alert: PlateSweepNoRowForHours
        expr: max(platesweep_studies_longest_wait_seconds) > 6 * 3600
        labels: {severity: warning}
        annotations:
          summary: A running study has had no row for six hours.
