#!/usr/bin/env node
import { setFlagsFromString } from "node:v8"
import manifest from "../package.json" with { type: "json" }
import { sections } from "./commands/index.ts"
import { main } from "./frame/main.ts"

// The AWS SDK is bundled, so its notice about the Node versions of later releases does not concern our users.
process.env["AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED"] ??= "true"

// Where memory is plentiful, V8 lets the heap grow to four times what is in use before it collects.
setFlagsFromString("--heap-growing-percent=40")

main({ version: manifest.version, sections }, process.argv.slice(2))
