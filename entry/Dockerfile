# Debian 13 has Z3 4.13.3, the oldest that the z3 crate supports.
FROM rust:1-trixie AS build
RUN apt-get update && apt-get install -y --no-install-recommends libz3-dev
COPY . /source
RUN cargo install --locked --profile dist --path /source --root /built

FROM debian:trixie-slim
RUN apt-get update && apt-get install -y --no-install-recommends libz3-4 && rm -rf /var/lib/apt/lists/*
COPY --from=build /built/bin/dwindle /source/launch /source/solver /source/confluence-solver /usr/local/bin/
CMD ["solver", "--name"]
