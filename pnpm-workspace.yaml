packages:
  - packages/*
  - examples

# Effect 3 throughout: the `latest` tag of several of these packages is Effect 4.
catalog:
  effect: ^3.22.6
  "@effect/cli": ^0.77.2
  "@effect/cluster": ^0.60.2
  "@effect/experimental": ^0.61.1
  "@effect/opentelemetry": ^0.64.0
  "@effect/platform": ^0.97.2
  "@effect/platform-node": ^0.108.2
  "@effect/rpc": ^0.76.2
  "@effect/sql": ^0.52.1
  "@effect/sql-pg": ^0.53.0
  "@effect/sql-sqlite-node": ^0.53.0

allowBuilds:
  better-sqlite3: true
  esbuild: true
  # These ship prebuilt binaries in their own packages.
  "@parcel/watcher": false
  msgpackr-extract: false

patchedDependencies:
  # Types only: it would declare a browser's globals in every package, and Preact runs here on the server alone.
  preact: tooling/patches/preact.patch
