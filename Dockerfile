FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/StudyClient -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
# Without a font, plots lose their text and report no error. curl is for health checks.
RUN apt-get update \
    && apt-get install -y --no-install-recommends curl fontconfig fonts-dejavu-core \
    && rm -rf /var/lib/apt/lists/* \
    && install -d -o 1654 -g 1654 /data
COPY --from=build /app /app
ENV PATH="/app:$PATH"
# For fontconfig's cache. The root may be read-only, and the user one without a home.
ENV XDG_CACHE_HOME=/tmp/cache
# The base image's user "app", by number so that Kubernetes can tell that it is not root.
USER 1654:1654
WORKDIR /data
ENTRYPOINT ["platesweep"]
CMD ["serve"]
