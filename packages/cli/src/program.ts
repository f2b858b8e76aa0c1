/** The whole command line. It is bundled as one script, which bin.ts runs. */
import manifest from "../package.json" with { type: "json" }
import { sections } from "./commands/index.ts"
import { main } from "./frame/main.ts"

// Our libraries are bundled, so their notices about later releases do not concern our users, and would break JSON logs.
process.noDeprecation = true
process.env["AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED"] ??= "true"

main({ version: manifest.version, sections }, process.argv.slice(2))
