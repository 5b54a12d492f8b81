# In this folder: cp example.env .env, fill it in, then docker compose up -d
name: fristbot

services:
  fristbot:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    env_file: .env
    environment:
      FRISTBOT_DATABASE_URL: postgresql://fristbot:${POSTGRES_PASSWORD:?set it in .env}@database/fristbot
      FRISTBOT_BACKUP_DIR: /data/backups
    volumes:
      - backups:/data
    ports:
      - 127.0.0.1:3000:3000
    depends_on:
      database:
        condition: service_healthy
    restart: unless-stopped
    stop_grace_period: 2m
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true

  database:
    image: postgres:15
    environment:
      POSTGRES_USER: fristbot
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, fristbot]
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  backups:
  database:
