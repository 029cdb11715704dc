# Postgres, the API and any number of workers, on one host. docs/operators/installing.md says how to start it.

x-confined: &confined
  read_only: true
  tmpfs: ['/tmp:size=64m']
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  restart: unless-stopped
  logging:
    driver: json-file
    options: { max-size: 20m, max-file: '5' }

x-pointerlab: &pointerlab
  <<: *confined
  image: ${POINTERLAB_IMAGE:-pointerlab-service}
  build:
    context: ..
    dockerfile: docker/service.Dockerfile
    args:
      NODE_IMAGE: ${NODE_IMAGE:-node:24-bookworm-slim}
  init: true
  # The second reaches the LMS and the receivers of webhooks.
  networks: [database, outside]
  depends_on:
    postgres: { condition: service_healthy }
  # A worker gives the grades in hand 20 seconds, and then has its jails to remove.
  stop_grace_period: 40s

# An empty setting counts as unset.
x-settings: &settings
  DATABASE_URL: postgresql://pointerlab@postgres/pointerlab
  # Apart from the URL, so that no character of it needs escaping.
  PGPASSWORD: ${POINTERLAB_DATABASE_PASSWORD:?set it in docker/.env}
  POINTERLAB_URL: ${POINTERLAB_URL:-}
  POINTERLAB_METRICS_TOKEN: ${POINTERLAB_METRICS_TOKEN:-}
  POINTERLAB_OUTBOUND_ALLOW: ${POINTERLAB_OUTBOUND_ALLOW:-}
  POINTERLAB_OUTBOUND_HTTP: ${POINTERLAB_OUTBOUND_HTTP:-}
  POINTERLAB_SMTP_URL: ${POINTERLAB_SMTP_URL:-}
  POINTERLAB_MAIL_FROM: ${POINTERLAB_MAIL_FROM:-}
  POINTERLAB_LOG_LEVEL: ${POINTERLAB_LOG_LEVEL:-}

services:
  postgres:
    <<: *confined
    image: ${POSTGRES_IMAGE:-postgres:18-bookworm}
    command: [postgres, -c, 'max_connections=${POSTGRES_MAX_CONNECTIONS:-200}']
    user: postgres
    environment:
      # The superuser's, which no other container is given.
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in docker/.env}
      POINTERLAB_DATABASE_PASSWORD: ${POINTERLAB_DATABASE_PASSWORD:?set it in docker/.env}
    volumes:
      - database:/var/lib/postgresql
      - ./create-database.sql:/docker-entrypoint-initdb.d/create-database.sql:ro
      # The socket's folder is a volume, which keeps its owner. A tmpfs would belong to root.
      - /var/run/postgresql
    shm_size: 256m
    networks: [database]
    stop_grace_period: 60s
    healthcheck:
      # Over TCP, since the server that the image runs to create the database answers on the socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=pointerlab]
      interval: 5s
      start_period: 60s

  api:
    <<: *pointerlab
    command: [serve, --host, 0.0.0.0, --no-worker]
    environment:
      <<: *settings
      # Required, since one that the server made would be printed into the container's log.
      POINTERLAB_ADMIN_TOKEN: ${POINTERLAB_ADMIN_TOKEN:?set it in docker/.env}
      POINTERLAB_TRUSTED_PROXIES: ${POINTERLAB_TRUSTED_PROXIES:-}
      POINTERLAB_CORS_ORIGINS: ${POINTERLAB_CORS_ORIGINS:-}
      POINTERLAB_OIDC_ISSUER: ${POINTERLAB_OIDC_ISSUER:-}
      POINTERLAB_OIDC_CLIENT_ID: ${POINTERLAB_OIDC_CLIENT_ID:-}
      POINTERLAB_OIDC_CLIENT_SECRET: ${POINTERLAB_OIDC_CLIENT_SECRET:-}
      POINTERLAB_REQUESTS_PER_MINUTE: ${POINTERLAB_REQUESTS_PER_MINUTE:-}
      POINTERLAB_QUEUED_PER_USER: ${POINTERLAB_QUEUED_PER_USER:-}
    # Plain HTTP, for a proxy on this host.
    ports: ['127.0.0.1:${POINTERLAB_PORT:-3000}:3000']
    healthcheck:
      test:
        - CMD
        - node
        - --eval
        - "fetch('http://127.0.0.1:3000/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"
      interval: 15s
      timeout: 10s
      start_period: 60s

  worker:
    <<: *pointerlab
    command: [worker, --metrics-host, 0.0.0.0, --metrics-port, '9464']
    environment:
      <<: *settings
      POINTERLAB_SANDBOX: docker
      POINTERLAB_BASE_IMAGE: ${POINTERLAB_BASE_IMAGE:-}
      POINTERLAB_DOCKER_RUNTIME: ${POINTERLAB_DOCKER_RUNTIME:-}
      POINTERLAB_CONCURRENCY: ${POINTERLAB_CONCURRENCY:-}
      POINTERLAB_AUTO_PINPOINT: ${POINTERLAB_AUTO_PINPOINT:-}
    # Jails are containers beside this one. Whoever holds this socket is root on the host.
    volumes: ['${DOCKER_SOCKET:-/var/run/docker.sock}:/var/run/docker.sock']
    group_add: ['${DOCKER_GID:?set it in docker/.env to the group that owns the Docker socket}']
    healthcheck:
      test:
        - CMD
        - node
        - --eval
        - "fetch('http://127.0.0.1:9464/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))"
      interval: 15s
      timeout: 10s
      # The first start builds the sandbox image.
      start_period: 10m

networks:
  database: { internal: true }
  outside: {}

volumes:
  database: {}
