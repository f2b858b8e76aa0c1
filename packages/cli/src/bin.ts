#!/usr/bin/env node
import manifest from "../package.json" with { type: "json" }
import { sections } from "./commands/index.ts"
import { main } from "./frame/main.ts"

main({ version: manifest.version, sections }, process.argv.slice(2))
