FROM python:3.13-slim AS build
WORKDIR /source
COPY pyproject.toml constraints.txt README.md LICENSE ./
COPY backend backend
COPY frontend frontend
COPY migrations migrations
# "[dask]" adds the Dask client and workers.
ARG EXTRAS=
RUN python -m venv /opt/plimsoll \
    && /opt/plimsoll/bin/pip install --no-cache-dir --constraint constraints.txt ".$EXTRAS"

FROM python:3.13-slim
RUN useradd --uid 10001 --create-home plimsoll && install -d -o plimsoll /data
COPY --from=build /opt/plimsoll /opt/plimsoll
ENV PATH=/opt/plimsoll/bin:$PATH
ENV PYTHONUNBUFFERED=1
ENV PLIMSOLL_DATABASE_URL=sqlite:////data/plimsoll.sqlite3
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=8s --start-period=30s \
    CMD ["python", "-c", "import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8000/api/health', timeout=6)"]
CMD ["plimsoll", "serve", "--host", "0.0.0.0", "--port", "8000"]
