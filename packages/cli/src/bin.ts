#!/usr/bin/env node
import { runScript } from "./frame/compileCache.ts"

// Where memory is plentiful, V8 lets the heap grow to four times what is in use before it collects. Compiled code,
// Node's own too, is valid only under the flags that it was made with, so this waits until start-up is over.
setTimeout(() => {
  const { setFlagsFromString } = process.getBuiltinModule("node:v8")
  setFlagsFromString("--heap-growing-percent=40")
  process.prependListener("exit", () => setFlagsFromString("--heap-growing-percent=0"))
}, 1500).unref()

const commandWords = process.argv.slice(2, 4).filter((word) => /^[a-z][a-z-]*$/.test(word))
runScript(import.meta.dirname, "./program.bundle", commandWords.join(" "))
