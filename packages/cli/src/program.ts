/** The whole command line. It is bundled as one script, which bin.ts runs. */
import manifest from "../package.json" with { type: "json" }
import { sections } from "./commands/index.ts"
import { main } from "./frame/main.ts"

// The AWS SDK is bundled, so its notice about the Node versions of later releases does not concern our users.
process.env["AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED"] ??= "true"

main({ version: manifest.version, sections }, process.argv.slice(2))
