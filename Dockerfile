FROM maven:3.9.11-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn --batch-mode --quiet --projects cli --also-make -Dmaven.test.skip package \
    && mkdir /opt/ritmo \
    && tar -xzf cli/target/ritmo-*.tar.gz -C /opt/ritmo --strip-components 1

FROM eclipse-temurin:17.0.16_8-jre-noble
RUN useradd --uid 10001 --no-create-home ritmo
COPY --from=build /opt/ritmo /opt/ritmo
# A class archive fits only the Java that made it, so it is made here and not in the stage before.
RUN /opt/ritmo/bin/ritmo prepare
USER 10001
EXPOSE 9470
ENTRYPOINT ["/opt/ritmo/bin/ritmo"]
CMD ["--help"]
