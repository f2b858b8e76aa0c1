/** Bundles the CLI from its sources. It starts three times as fast, and loads each SDK only on demand. */
import { build } from "esbuild"
import { fileURLToPath } from "node:url"

const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url))

/** `outdir` must lie inside packages/cli, from where the native modules are found at run time. */
export const bundleCli = (outdir, entry = inRoot("packages/cli/src/bin.ts")) =>
  build({
    entryPoints: [entry],
    outdir,
    tsconfig: inRoot("tsconfig.json"),
    bundle: true,
    splitting: true,
    minifySyntax: true,
    minifyWhitespace: true,
    format: "esm",
    platform: "node",
    target: "node20",
    chunkNames: "chunks/[name]-[hash]",
    // Native modules, and `open`, which runs a script from its own folder.
    external: ["better-sqlite3", "@parcel/watcher", "pg-native", "open"],
    // The CommonJS dependencies call `require`, which a module does not have.
    banner: {
      js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);'
    },
    logLevel: "error"
  })
