# A cluster: one node that answers, two that work, and their Redis. From this folder:
#
#   export LEVELWRIGHT_API_KEYS=$(openssl rand -hex 24) REDIS_PASSWORD=$(openssl rand -hex 24)
#   docker compose -f compose.cluster.yaml build
#   docker compose -f compose.cluster.yaml up --scale worker=2
x-node: &node
  image: levelwright
  environment:
    LEVELWRIGHT_API_KEYS: ${LEVELWRIGHT_API_KEYS:?set it to one or more keys}
    LEVELWRIGHT_REDIS: redis://:${REDIS_PASSWORD:?set it to letters and digits}@redis
    LEVELWRIGHT_LOG_FORMAT: json
  depends_on: [redis]
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  ulimits:
    nofile: 65536
  restart: unless-stopped

services:
  api:
    <<: *node
    build: .. # for the workers too
    command: [serve, --role, api]
    ports: ["127.0.0.1:8080:8080"]

  worker:
    <<: *node
    command: [serve, --role, worker]

  redis:
    image: redis:7.0
    command:
      - redis-server
      - --requirepass
      - ${REDIS_PASSWORD:?set it to letters and digits}
      - --appendonly
      - "yes"
      - --maxmemory
      - 2gb
    volumes: ["redis:/data"]
    restart: unless-stopped

volumes:
  redis:
