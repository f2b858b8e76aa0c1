import { Effect } from "effect"
import type { Hands, Sight } from "./hands.ts"

export const isWithin = (path: string, folder: string) => path === folder || path.startsWith(`${folder}/`)

export const folderOf = (path: string) => path.slice(0, path.lastIndexOf("/") + 1)

/** Tells the story of a storm, and knows the versions that must outlast it: those that nobody saw and then gave up. */
export const ledger = () => {
  const story: Array<string> = []
  const versions = new Set<string>()
  let written = 0

  const dateOf = (content: string) => 1_700_000_000_000 + Number(content.split(" ")[1]) * 1000

  /** One person's hands, which first look again and do nothing if the sync has taken away what they work on. */
  const person = (who: string, hands: Hands) => {
    const step = (words: string, can: (sight: Sight) => boolean, change: () => Effect.Effect<unknown>) =>
      Effect.flatMap(hands.look, (sight) => {
        if (!can(sight)) return Effect.succeed(false)
        story.push(`${who}: ${words}`)
        return Effect.as(change(), true)
      })

    const canHold = (sight: Sight, path: string) =>
      sight.get(path) !== null && (folderOf(path) === "" || sight.get(folderOf(path).slice(0, -1)) === null)

    const put = (path: string, content: string) =>
      step(
        `write ${path} = ${content}`,
        (sight) => canHold(sight, path),
        () => hands.write(path, content, dateOf(content))
      )

    return {
      look: hands.look,
      put,

      /** Writes a new version. */
      write: (path: string) =>
        Effect.suspend(() => {
          const content = `version ${++written}`
          return Effect.tap(put(path, content), (isDone) => isDone && versions.add(content))
        }),

      /** Sees what is at or below `path`, and means to be rid of it. */
      giveUp: (path: string) =>
        Effect.map(hands.look, (sight) => {
          for (const [each, content] of sight) if (isWithin(each, path)) versions.delete(content!)
        }),

      mkdir: (path: string) =>
        step(
          `mkdir ${path}`,
          (sight) => !sight.has(path) && canHold(sight, path),
          () => hands.mkdir(path)
        ),

      move: (from: string, to: string) =>
        step(
          `move ${from} to ${to}`,
          (sight) => sight.has(from) && canHold(sight, to) && (sight.get(from) !== null || !sight.has(to)),
          () => hands.move(from, to)
        ),

      remove: (path: string) =>
        step(
          `remove ${path}`,
          (sight) => sight.has(path),
          () => hands.remove(path)
        )
    }
  }

  return { story, versions, person }
}

export type Person = ReturnType<ReturnType<typeof ledger>["person"]>
