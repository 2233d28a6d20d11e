FROM debian:12-slim AS build
WORKDIR /src
COPY deploy/install-packages deploy/packages.txt deploy/
RUN deploy/install-packages build
COPY . .
RUN deploy/build levelwright

FROM debian:12-slim
COPY deploy/install-packages deploy/packages.txt /tmp/
RUN /tmp/install-packages runtime \
    && rm -rf /tmp/* /var/lib/apt/lists/* \
    && useradd --system --uid 10001 --no-create-home levelwright \
    && install -d -o levelwright -m 700 /var/lib/levelwright
COPY --from=build /src/build/levelwright /usr/bin/levelwright

# On this address the daemon starts only with LEVELWRIGHT_API_KEYS, or LEVELWRIGHT_ALLOW_ANONYMOUS=true.
ENV LEVELWRIGHT_HOST=0.0.0.0 LEVELWRIGHT_DATA_DIR=/var/lib/levelwright
USER 10001
VOLUME /var/lib/levelwright
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s CMD ["levelwright", "health"]
ENTRYPOINT ["levelwright"]
CMD ["serve"]
