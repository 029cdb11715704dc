# The baseline's image: Debian's gcc and valgrind, as they come.
ARG BASE=debian:12-slim
FROM ${BASE}

RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends \
        gcc libc6-dev valgrind \
    && rm -rf /var/lib/apt/lists/*
