# The daemon, with Prometheus watching it. From this folder:
#
#   mkdir -m 700 secrets && openssl rand -hex 24 >secrets/read-key
#   export LEVELWRIGHT_API_KEYS=$(openssl rand -hex 24) LEVELWRIGHT_READ_KEYS=$(cat secrets/read-key)
#   docker compose up
services:
  levelwright:
    build: ..
    image: levelwright
    environment:
      LEVELWRIGHT_API_KEYS: ${LEVELWRIGHT_API_KEYS:?set it to one or more keys}
      LEVELWRIGHT_READ_KEYS: ${LEVELWRIGHT_READ_KEYS:-}
      LEVELWRIGHT_LOG_FORMAT: json
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["store:/var/lib/levelwright"]
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    ulimits:
      nofile: 65536
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v2.53.0
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./prometheus:/etc/prometheus:ro"]
    secrets: [read-key]
    restart: unless-stopped

secrets:
  read-key:
    file: ./secrets/read-key

volumes:
  store:
