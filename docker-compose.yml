# A cluster on one machine. docs/deployment.md says how to set the three secrets and start it.

x-platesweep: &platesweep
  # Only web builds this image: builds of one name would race. The others depend on web, so that it is there for them.
  image: platesweep:local
  pull_policy: never
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on:
    postgres: {condition: service_healthy}
    web: {condition: service_started}

x-database: &database
  PLATESWEEP_DATABASE: postgresql://platesweep@postgres:5432/platesweep
  PGPASSWORD: ${POSTGRES_PASSWORD:?see docs/deployment.md}

x-silo: &silo
  <<: *platesweep
  command: [serve]
  environment:
    <<: *database
    PLATESWEEP_TOKEN: ${PLATESWEEP_TOKEN:?see docs/deployment.md}
    PLATESWEEP_URLS: http://0.0.0.0:5080
    PLATESWEEP_BIND: 0.0.0.0
    PLATESWEEP_SILO_PORT: "11111"
    PLATESWEEP_GATEWAY_PORT: "30000"
    PLATESWEEP_WORKERS: ${SILO_WORKERS:-2}
  mem_limit: ${SILO_MEMORY:-4g}
  # A silo that the others have declared dead ends itself, and counts on being started again.
  restart: unless-stopped
  stop_grace_period: 30s
  healthcheck:
    test: [CMD, curl, --fail, --silent, "http://127.0.0.1:5080/healthz"]
    interval: 10s
    start_period: 2m

services:
  postgres:
    image: postgres:17
    # Each silo and client opens up to 8 connections.
    command: [postgres, -c, max_connections=300]
    environment:
      POSTGRES_USER: platesweep
      POSTGRES_DB: platesweep
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?see docs/deployment.md}
    volumes: ["postgres:/var/lib/postgresql/data"]
    shm_size: 256m
    restart: unless-stopped
    healthcheck:
      # Over TCP, which stays closed while the first start sets up the database.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, platesweep]
      interval: 2s
      retries: 60

  # The one silo whose web port is published. Copies of it could not share that port.
  web:
    <<: *silo
    build: .
    depends_on:
      postgres: {condition: service_healthy}
    ports: ["127.0.0.1:5080:5080"]

  # docker compose up -d --scale silo=4
  silo: *silo

  # docker compose run --rm client run steered-panel.yaml
  client:
    <<: *platesweep
    profiles: [client]
    command: [list]
    environment: *database
    # What it writes to the host belongs to this user.
    user: ${CLIENT_USER:-1654:1654}
    volumes:
      - ${STUDIES:-./examples}:/studies:ro
      # The checkout has the default folder, since Docker would make a missing one for root.
      - {type: bind, source: "${EXPORTS:-./exports}", target: /exports}
    working_dir: /studies

  prometheus:
    image: prom/prometheus:v3.5.0
    # Prometheus takes a token from a file, but not from a variable.
    entrypoint:
      - /bin/sh
      - -c
      - >-
        umask 077 && printf %s "$$PLATESWEEP_TOKEN" > /tmp/token &&
        exec prometheus --config.file=/etc/prometheus/prometheus.yml --storage.tsdb.path=/prometheus
    environment:
      PLATESWEEP_TOKEN: ${PLATESWEEP_TOKEN:?see docs/deployment.md}
    volumes:
      - ./deploy/prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    tmpfs: [/tmp]
    ports: ["127.0.0.1:9090:9090"]
    restart: unless-stopped

  grafana:
    image: grafana/grafana:12.1.0
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?see docs/deployment.md}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    volumes:
      - ./deploy/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./deploy/grafana:/etc/grafana/platesweep:ro
      - grafana:/var/lib/grafana
    ports: ["127.0.0.1:3000:3000"]
    depends_on: [prometheus]
    restart: unless-stopped

volumes:
  postgres:
  prometheus:
  grafana:
