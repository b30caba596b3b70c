# ShiftReview for a team. Set POSTGRES_PASSWORD and SHIFTREVIEW_URL, and put a TLS proxy in front: see docs/deployment.md.

x-app: &app
  build:
    context: .
    dockerfile: deploy/Dockerfile
  restart: unless-stopped
  stop_grace_period: 45s
  depends_on:
    database:
      condition: service_healthy
  healthcheck:
    # The image has no curl.
    test: ["CMD", "bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /healthz HTTP/1.0\\r\\nHost: localhost\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
    interval: 10s
    timeout: 6s
    start_period: 60s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-environment: &environment
  ShiftReview__Mode: Team
  ConnectionStrings__ShiftReview: Host=database;Database=shiftreview;Username=shiftreview;Password=${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD};GSS Encryption Mode=Disable;Maximum Pool Size=40
  OTEL_EXPORTER_OTLP_ENDPOINT: ${OTEL_EXPORTER_OTLP_ENDPOINT:-}

services:
  database:
    image: postgres:18
    restart: unless-stopped
    # A failed statement's text and detail could hold subject data.
    command: [postgres, -c, max_connections=300, -c, max_wal_size=2GB, -c, jit=off, -c, log_error_verbosity=terse, -c, log_min_error_statement=panic]
    shm_size: 256mb
    environment:
      POSTGRES_USER: shiftreview
      POSTGRES_DB: shiftreview
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "shiftreview"]
      interval: 5s
      retries: 20

  web:
    <<: *app
    environment:
      <<: *environment
      ShiftReview__Jobs__Concurrency: "0"
      ShiftReview__PublicUrl: ${SHIFTREVIEW_URL:-http://localhost:8080}
      # A proxy on the host arrives from Docker's gateway. The port is open to the host alone.
      ShiftReview__TrustedProxies: ${SHIFTREVIEW_TRUSTED_PROXIES:-172.16.0.0/12,192.168.0.0/16}
      ShiftReview__Oidc__Authority: ${OIDC_AUTHORITY:-}
      ShiftReview__Oidc__ClientId: ${OIDC_CLIENT_ID:-}
      ShiftReview__Oidc__ClientSecret: ${OIDC_CLIENT_SECRET:-}
      ShiftReview__Oidc__Only: ${OIDC_ONLY:-false}
      ShiftReview__Oidc__TrustEmail: ${OIDC_TRUST_EMAIL:-false}
    ports:
      - "127.0.0.1:${SHIFTREVIEW_PORT:-8080}:8080"

  worker:
    <<: *app
    command: [worker, --urls, "http://127.0.0.1:8080"]
    environment: *environment

volumes:
  database:
