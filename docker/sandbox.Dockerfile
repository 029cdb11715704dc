# The image that student code is compiled and run in. `pointerlab setup` builds it, with the
# supervisor/ and tracer/runtime/ of sandbox/ as its context. Any Debian 12 image will do as BASE.
ARG BASE=debian:12-slim
FROM ${BASE}

RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends \
        gcc libc6-dev libc6-dbg valgrind gdb \
    && rm -rf /var/lib/apt/lists/*

COPY . /usr/src/sandbox

# Debian's valgrind command is a shell script in front of valgrind.bin.
RUN sh /usr/src/sandbox/supervisor/build.sh /opt/pointerlab \
    && rm -rf /usr/lib/debug \
    && mv /opt/pointerlab/debug /usr/lib/debug \
    && mv /usr/bin/valgrind.bin /usr/bin/valgrind \
    && xargs -L 1 sh /usr/src/sandbox/supervisor/frozen/freeze.sh </usr/src/sandbox/valgrind-commands \
    && rm -rf /usr/src/sandbox

USER 65534:65534
ENTRYPOINT ["/opt/pointerlab/supervisor"]
