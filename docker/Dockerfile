# From the top of the checkout: docker build --file docker/Dockerfile --tag devsoa .
FROM debian:12-slim AS build
RUN apt-get update && apt-get install -y --no-install-recommends openjdk-17-jdk-headless maven
WORKDIR /checkout
COPY . .
RUN mvn --batch-mode --quiet -Dquick -Dmaven.test.skip package

FROM debian:12-slim
# A server brings its own compiler, so it needs no JDK.
RUN apt-get update \
    && apt-get install -y --no-install-recommends openjdk-17-jre-headless bubblewrap curl \
    && rm -rf /var/lib/apt/lists/* \
    && groupadd --gid 10001 devsoa \
    && useradd --uid 10001 --gid 10001 --home-dir /tmp --no-create-home devsoa \
    && install -d -o 10001 -g 10001 -m 700 /var/lib/devsoa
COPY --from=build /checkout/distribution/target/devsoa/lib /opt/devsoa/lib
COPY --from=build /checkout/distribution/target/devsoa/examples /opt/devsoa/examples
COPY --from=build /checkout/distribution/target/devsoa/devsoa /opt/devsoa/devsoa
COPY docker/entry /opt/devsoa/entry

USER 10001:10001
ENV HOME=/tmp
WORKDIR /opt/devsoa
VOLUME /var/lib/devsoa
EXPOSE 8080 7355
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["/opt/devsoa/entry", "health"]
ENTRYPOINT ["/opt/devsoa/entry"]
CMD ["serve"]
