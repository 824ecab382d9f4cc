# WAZN_TOKEN=... docker compose --file deploy/compose.yaml up
name: wazn

x-hardened: &hardened
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped

x-wazn: &wazn
  <<: *hardened
  image: wazn:0.1.0
  build: {context: .., dockerfile: deploy/Dockerfile}
  tmpfs: [/tmp]
  stop_grace_period: 30s

x-replica: &replica
  <<: *wazn
  environment:
    WAZN_LEXICON: lexicon:50051
    WAZN_REDIS: redis://redis:6379
  depends_on: [lexicon, redis]

services:
  redis:
    <<: *hardened
    image: redis:7.4-alpine
    user: redis
    command: [redis-server, --bind, 0.0.0.0, --port, "6379", --protected-mode, "no", --save, ""]

  lexicon:
    <<: *wazn
    command: [serve, lexicon]
    environment:
      WAZN_REDIS: redis://redis:6379
      WAZN_TOKEN: ${WAZN_TOKEN:?set WAZN_TOKEN to the secret that editors will show}
    volumes: ["lexicon:/data"]
    ports: ["127.0.0.1:50053:50051"]
    depends_on: [redis]

  analyzer:
    <<: *replica
    command: [serve, analyzer, --workers, "2"]
    ports: ["127.0.0.1:50051:50051"]

  generator:
    <<: *replica
    command: [serve, generator]
    ports: ["127.0.0.1:50052:50051"]

  console:  # with --profile console
    <<: *wazn
    profiles: [console]
    command: [console, --listen, "0.0.0.0:8080"]
    environment:
      WAZN_ANALYZER: analyzer:50051
      WAZN_GENERATOR: generator:50051
      WAZN_LEXICON: lexicon:50051
    healthcheck: {disable: true}  # the image's is for gRPC
    ports: ["127.0.0.1:8080:8080"]
    depends_on: [analyzer, generator, lexicon]

volumes:
  lexicon:
