# Put POSTGRES_PASSWORD=... in a file named .env beside this one, then: docker compose up -d
services:
  plimsoll:
    build: &build
      context: .
      args:
        EXTRAS: ${PLIMSOLL_EXTRAS:-}
    restart: unless-stopped
    ports:
      - "${PUBLISH_ON:-127.0.0.1:8000}:8000"
    environment:
      PLIMSOLL_DATABASE_URL: postgresql://plimsoll@database:5432/plimsoll
      # Apart from the URL, so that no character in it needs escaping.
      PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
      PLIMSOLL_CACHE_MEGABYTES: ${PLIMSOLL_CACHE_MEGABYTES:-}
      PLIMSOLL_SAVES_PER_MINUTE: ${PLIMSOLL_SAVES_PER_MINUTE:-}
      PLIMSOLL_RUN_MEGABYTES: ${PLIMSOLL_RUN_MEGABYTES:-}
      PLIMSOLL_STORAGE_MEGABYTES: ${PLIMSOLL_STORAGE_MEGABYTES:-}
      PLIMSOLL_JOB_DAYS: ${PLIMSOLL_JOB_DAYS:-}
      PLIMSOLL_ROOM_WRITES_PER_MINUTE: ${PLIMSOLL_ROOM_WRITES_PER_MINUTE:-}
      PLIMSOLL_PASSPHRASE: ${PLIMSOLL_PASSPHRASE:-}
      PLIMSOLL_PUBLIC_URL: ${PLIMSOLL_PUBLIC_URL:-}
      PLIMSOLL_JOB_PROCESSES: ${PLIMSOLL_JOB_PROCESSES:-}
      PLIMSOLL_DASK_SCHEDULER: ${PLIMSOLL_DASK_SCHEDULER:-}
      FORWARDED_ALLOW_IPS: ${FORWARDED_ALLOW_IPS:-127.0.0.1}
    # Its health check is the image's own, in the Dockerfile.
    depends_on:
      database:
        condition: service_healthy

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: plimsoll
      POSTGRES_DB: plimsoll
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the temporary server of the first start answers on its socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --port=5432, --username=plimsoll, --dbname=plimsoll]
      interval: 5s
      timeout: 5s
      retries: 12

  # No port is published, because Dask runs whatever code reaches its scheduler.
  scheduler:
    profiles: [dask]
    build: *build
    restart: unless-stopped
    command: [dask, scheduler, --no-dashboard]
    healthcheck:
      test: [CMD, python, -c, "import socket; socket.create_connection(('127.0.0.1', 8786), 3)"]

  worker:
    profiles: [dask]
    build: *build
    restart: unless-stopped
    command: [dask, worker, "tcp://scheduler:8786", --nthreads, "1", --no-dashboard]
    environment:
      OPENBLAS_NUM_THREADS: "1"
    deploy:
      replicas: 2
    healthcheck:
      disable: true
    depends_on:
      scheduler:
        condition: service_healthy

volumes:
  database:
