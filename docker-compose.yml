# Salnik beside PostgreSQL. There is no default password: put one in .env first.
#   echo "SALNIK_DB_PASSWORD=$(openssl rand -hex 24)" > .env
services:
  salnik:
    build: .
    restart: unless-stopped
    depends_on:
      postgres:
        condition: service_healthy
    environment:
      DATABASE_URL: postgres://salnik@postgres/salnik
      PGPASSWORD: ${SALNIK_DB_PASSWORD:?set SALNIK_DB_PASSWORD in .env}
      SALNIK_BASE_URL: ${SALNIK_BASE_URL:-}
    ports:
      - ${SALNIK_PUBLISH:-127.0.0.1:8080}:8080
    volumes:
      - backups:/backups
      - uploads:/tmp
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    healthcheck:
      test: [CMD, /salnik, health]
      interval: 15s
      timeout: 5s
      start_period: 60s

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: salnik
      POSTGRES_PASSWORD: ${SALNIK_DB_PASSWORD:?set SALNIK_DB_PASSWORD in .env}
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C.UTF-8 --locale-provider=icu --icu-locale=ru-RU --data-checksums
    volumes:
      - postgres:/var/lib/postgresql/data
    shm_size: 256mb
    healthcheck:
      # Over TCP, which the server that runs during initialisation does not answer.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=salnik]
      interval: 5s
      timeout: 5s
      retries: 12

volumes:
  postgres:
  backups:
  uploads:
