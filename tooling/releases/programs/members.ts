/** Prints the members of each service in `NAMES` and of the Promise facade, and which of `SETTINGS` are accepted. */
import { Sqlite } from "@moorings/database"
import { Promises } from "@moorings/runtime"
import { Jobs } from "@moorings/server"
import { TestMoorings } from "@moorings/testing"
import { RunHistory, SyncNow } from "@moorings/worker"
import { Context, Effect, Layer, Option, Predicate } from "effect"

const listed = (variable: string): ReadonlyArray<string> => process.env[variable]?.split(",") ?? []

const printMembers = (name: string, value: unknown): void => {
  for (const [key, member] of Predicate.isRecord(value) ? Object.entries(value) : []) {
    const isGroup = Predicate.isRecord(member) && Object.getPrototypeOf(member) === Object.prototype
    if (isGroup && !Effect.isEffect(member)) printMembers(`${name}.${key}`, member)
    else console.log(`${name}.${key}`)
  }
}

const everything = Layer.mergeAll(RunHistory.layer, SyncNow.layer, Jobs.layerInProcess).pipe(
  Layer.provideMerge(TestMoorings.layer())
)

await Effect.gen(function* () {
  const services = yield* Layer.build(everything)

  for (const line of listed("NAMES")) {
    const [module = "", name = ""] = line.split(" ")
    const exported = yield* Effect.promise<Record<string, unknown>>(() => import(`@moorings/${module}`))
    const tag = exported[name]
    if (Context.isTag(tag)) printMembers(line, Option.getOrUndefined(Context.getOption(services, tag)))
  }
}).pipe(Effect.scoped, Effect.runPromise)

const open = (settings: Record<string, string>): Promise<Promises.Instance> =>
  Promises.open({ database: Sqlite.layerMemory, settings })

const instance = await open({})
printMembers("runtime/Promises open()", instance)
await instance.close()

// An empty value counts as not set, but an unknown name is refused all the same.
for (const setting of listed("SETTINGS")) {
  const accepted = await open({ [setting]: "" }).catch(() => undefined)
  await accepted?.close()
  if (accepted !== undefined) console.log(`setting ${setting}`)
}
