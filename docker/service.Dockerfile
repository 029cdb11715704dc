# The image of the API and the workers, with the repository as its build context. It holds no
# compiler: student code runs in the sandbox image, which a worker builds on its Docker engine.
# Any Debian image with Node 24 and npm will do as NODE_IMAGE.
ARG NODE_IMAGE=node:24-bookworm-slim

FROM ${NODE_IMAGE} AS build
WORKDIR /usr/src/pointerlab
COPY . .

# Packing builds everything, and leaves package.json as the one list of what is shipped.
RUN mkdir /opt/pointerlab \
    && npm pack --loglevel=error \
    && tar --extract --file pointerlab-*.tgz --directory /opt/pointerlab --strip-components=1 \
    && cp package-lock.json /opt/pointerlab

# The optional packages are the embedded Postgres and a spare Node, of no use here.
WORKDIR /opt/pointerlab
RUN npm ci --omit=dev --omit=optional --ignore-scripts --no-audit --no-fund --loglevel=error \
    && chmod -R a+rX .

FROM ${NODE_IMAGE}
COPY --from=build /opt/pointerlab /opt/pointerlab
RUN ln -s /opt/pointerlab/bin/pointerlab.js /usr/local/bin/pointerlab

ENV NODE_ENV=production
USER 10001:10001
EXPOSE 3000
ENTRYPOINT ["pointerlab"]
CMD ["serve", "--host", "0.0.0.0", "--no-worker"]
