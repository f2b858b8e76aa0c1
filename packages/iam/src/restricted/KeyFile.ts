/** Encryption keys in a file that only its owner can read, made on first use. For one machine. */
import { InvalidSetting } from "@moorings/domain/InvalidSetting"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Redacted from "effect/Redacted"
import { randomUUID } from "node:crypto"
import * as fs from "node:fs"
import * as path from "node:path"
import { EncryptionKeys, generate, type Keys, parse } from "../EncryptionKeys.ts"

const flush = (target: string): void => {
  const descriptor = fs.openSync(target, "r")
  try {
    fs.fsyncSync(descriptor)
  } finally {
    fs.closeSync(descriptor)
  }
}

/** Appears whole or not at all, and when several processes start at once all end up with the same key. */
const createIfMissing = (file: string): void => {
  if (fs.existsSync(file)) return
  fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 })

  const draft = `${file}.${randomUUID()}`
  fs.writeFileSync(draft, `${Redacted.value(generate())}\n`, { mode: 0o600, flush: true })
  try {
    fs.linkSync(draft, file)
  } catch (error) {
    if (!fs.existsSync(file)) throw error
  } finally {
    fs.rmSync(draft)
  }
  if (process.platform !== "win32") flush(path.dirname(file))
}

/** The file holds one key a line and the last is the newest, so adding one appends and can never lose another. */
export const layer = (file: string): Layer.Layer<EncryptionKeys, InvalidSetting> => {
  const setting = `The key file ${file}`
  const attempt = <A>(action: () => A): Effect.Effect<A, InvalidSetting> =>
    Effect.try({
      try: action,
      catch: (error) => new InvalidSetting({ setting, problem: `cannot be used: ${String(error)}` })
    })

  const read: Effect.Effect<Keys, InvalidSetting> = attempt(() =>
    Redacted.make(fs.readFileSync(file, "utf8").split("\n").toReversed().join("\n"))
  ).pipe(Effect.flatMap((text) => parse(text, setting)))

  return Layer.effect(
    EncryptionKeys,
    Effect.gen(function* () {
      yield* attempt(() => createIfMissing(file))
      let known = yield* read

      return {
        current: read.pipe(
          Effect.map((keys) => (known = keys)),
          Effect.orElseSucceed(() => known)
        ),
        add: attempt(() => fs.appendFileSync(file, `\n${Redacted.value(generate())}\n`, { flush: true }))
      }
    })
  )
}
