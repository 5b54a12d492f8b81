# From the project's root: docker build -f deploy/Dockerfile -t fristbot:0.1.0 .
FROM python:3.12.11-slim-bookworm AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/fristbot \
    && /opt/fristbot/bin/pip install --no-cache-dir -c deploy/constraints.txt .

FROM python:3.12.11-slim-bookworm
RUN useradd --uid 10001 --no-create-home fristbot && install -d -o fristbot /data
COPY --from=build /opt/fristbot /opt/fristbot
ENV PATH=/opt/fristbot/bin:$PATH \
    FRISTBOT_HOST=0.0.0.0 \
    FRISTBOT_BACKUP_DIR=/data/backups \
    FRISTBOT_DATABASE_URL=sqlite:////data/fristbot.db
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=30s CMD ["python", "-c", \
    "import urllib.request as r; r.urlopen('http://127.0.0.1:3000/readyz', timeout=5)"]
ENTRYPOINT ["fristbot"]
CMD ["serve"]
