import { Effect } from "effect"
import type { Hands } from "./hands.ts"
import type { Random } from "#test/random"

const names = ["a", "b", "c", "d"]
const isWithin = (path: string, folder: string) => path === folder || path.startsWith(`${folder}/`)

/** Makes random changes, and knows which versions nobody has deleted or overwritten. */
export const people = (random: Random, story: Array<string>, fixed?: string) => {
  const versions = new Set<string>()
  let written = 0

  const change = (who: string, hands: Hands) =>
    Effect.gen(function* () {
      const sight = yield* hands.look
      const paths = [...sight.keys()].filter((path) => path !== fixed && !path.endsWith(".partial")).sort()
      const folders = [...sight.keys()]
        .filter((path) => sight.get(path) === null && path.split("/").length < 4)
        .sort()
      const target = `${random.pick(["", ...folders.map((path) => `${path}/`)])}${random.pick(names)}`
      const [some, other] = [random.pick(paths), random.pick(paths)]
      const kind = random.pick([
        "write",
        "write",
        "edit",
        "edit",
        "mkdir",
        "mkdir",
        "move",
        "move",
        "swap",
        "remove"
      ])

      const write = (path: string) => {
        const content = `version ${++written}`
        story.push(`${who}: write ${path} = ${content}`)
        versions.delete(sight.get(path)!)
        versions.add(content)
        return hands.write(path, content)
      }
      const move = (from: string, to: string) => {
        story.push(`${who}: move ${from} to ${to}`)
        return Effect.zipRight(
          hands.look,
          Effect.suspend(() => hands.move(from, to))
        )
      }
      const isSameMount = !fixed || !some || isWithin(some, fixed) === isWithin(other, fixed)

      if (kind === "write" && sight.get(target) !== null) yield* write(target)
      if (kind === "edit" && sight.get(some)) yield* write(some)
      if (kind === "move" && some && !sight.has(target) && !isWithin(target, some)) yield* move(some, target)
      if (kind === "mkdir" && !sight.has(target)) {
        story.push(`${who}: mkdir ${target}`)
        yield* hands.mkdir(target)
      }
      if (
        kind === "swap" &&
        some &&
        !isWithin(some, other) &&
        !isWithin(other, some) &&
        isSameMount &&
        !sight.has(`${some}-`)
      ) {
        for (const [from, to] of [
          [some, `${some}-`],
          [other, some],
          [`${some}-`, other]
        ])
          yield* move(from, to)
      }
      if (kind === "remove" && some) {
        story.push(`${who}: remove ${some}`)
        for (const [path, content] of sight) if (isWithin(path, some)) versions.delete(content!)
        yield* hands.remove(some)
      }
    })

  return { versions, change }
}
