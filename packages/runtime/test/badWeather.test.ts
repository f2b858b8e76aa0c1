/** For a while both providers answer random requests with plausible errors. None of them may leave a mark. */
import { clockOf, realClock } from "#test/clocks"
import { promised } from "#test/effects"
import { temporaryFolder } from "#test/folders"
import { gmailUser } from "#test/gmail"
import { driveUser } from "#test/googleDrive"
import { graphAs, microsoftUser } from "#test/graph"
import { type Random, seeded, soakSeeds } from "#test/random"
import { scenarios } from "#test/scenarios"
import { Actor } from "@moorings/domain/Actor"
import { Connections } from "@moorings/domain/Connections"
import { Drives } from "@moorings/drives/Drives"
import { Mailboxes } from "@moorings/mail/Mailboxes"
import { Documents } from "@moorings/storage/Documents"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Duration, Effect } from "effect"
import * as fs from "node:fs"
import { expect } from "vitest"

const graph = (status: number, code: string, inner?: string) => ({
  status,
  body: {
    error: { code, message: "Try later", ...(inner && { innerError: { innerError: { code: inner } } }) }
  }
})
const google = (status: number, reason: string) => ({
  status,
  body: { error: { code: status, message: "Try later", errors: [{ reason, domain: "global" }] } }
})
const page = (status: number, words: string) => ({
  status,
  body: `<html><body>${words}</body></html>`,
  headers: { "content-type": "text/html" }
})

const anywhere = [
  ...[200, 400, 403, 404, 408, 502, 504].map((status) => page(status, "A proxy has something to say")),
  { status: 429, headers: { "retry-after": 2 } },
  { connection: "cut" },
  { connection: "cut", applied: true },
  { status: 500, applied: true }
] as const

const weather = [
  {
    paths: ["^/v1.0/", "^/v1.0/drives/", "/delta", "/content|[uU]pload"],
    errors: [
      graph(401, "generalException"),
      graph(401, "unauthenticated"),
      graph(403, "serviceReadOnly"),
      graph(403, "accessDenied", "serviceReadOnly"),
      graph(403, "activityLimitReached"),
      graph(403, "somethingNew"),
      graph(400, "invalidRequest"),
      graph(423, "resourceLocked"),
      graph(503, "serviceNotAvailable"),
      graph(509, "activityLimitReached")
    ]
  },
  {
    paths: ["/drive/v3/", "/drive/v3/files/", "/drive/v3/changes", "gmail/v1", "/messages/"],
    errors: [
      google(401, "authError"),
      google(403, "userRateLimitExceeded"),
      google(403, "somethingNew"),
      google(400, "failedPrecondition"),
      google(500, "backendError"),
      page(403, "Your computer or network may be sending automated queries")
    ]
  },
  {
    paths: ["/token"],
    errors: [
      { status: 400, body: { error: "temporarily_unavailable" } },
      { status: 400, body: { error: "something_new" } },
      { status: 500, body: { error: "internal_failure" } }
    ]
  }
]

/** Most are over after a few requests, and some last for the whole round. */
const someFault = (random: Random) => {
  const { paths, errors } = random.pick([...weather, ...weather.slice(0, 2)])
  const error = random.pick(random.chance(0.7) ? errors : anywhere)
  return {
    ...error,
    path: random.pick(paths),
    skip: random.below(8),
    times: random.pick([1, 1, 2, 3, 5, 1000])
  }
}

const filesIn = (folder: string) =>
  fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.startsWith("."))
    .map(({ name }) => name)
    .sort()

for (const seed of soakSeeds(3)) {
  scenarios(TestMoorings.layer())(
    `seed ${seed}: every connection stays active, nothing is trashed, and all converges`,
    function* () {
      const random = seeded(seed)
      const simulator = yield* TestMoorings.Providers
      const email = "ana@example.com"
      const { organization, owner, accounts } = yield* Given.organizationWith([
        { provider: "microsoft", email },
        { provider: "google", email }
      ])
      const [request, asOwner] = [{ organizationId: organization.id }, Actor.asUser(owner.id)]
      const [drives, mailboxes] = [yield* Drives, yield* Mailboxes]

      const oneDrive = graphAs(simulator, accounts[0].providerToken)
      const gDrive = driveUser(simulator.url, accounts[1].providerToken)
      const gmail = gmailUser(simulator.url, accounts[1].providerToken)
      const jane = yield* promised(microsoftUser(simulator, "jane@example.com"))
      yield* promised(jane.put("Team/shared", "shared"))
      yield* promised(jane.share("Team", email))
      yield* promised(oneDrive.shortcut("", "Team", yield* promised(jane.item("Team"))))

      const folders = [temporaryFolder(), temporaryFolder()]
      yield* asOwner(drives.add({ ...request, drive: `personal:${email}`, destination: { dir: folders[0] } }))
      yield* asOwner(drives.add({ ...request, drive: `gdrive:${email}`, destination: { dir: folders[1] } }))

      // Rounds are twenty minutes apart, which is long enough for a share to count as gone.
      let ahead = 0
      const round = (speed: number) =>
        Effect.gen(function* () {
          const [start, before] = [Date.now(), ahead + 20 * 60_000]
          const now = () => Date.now() + (ahead = before + (Date.now() - start) * (speed - 1))
          const clock = clockOf(now, (millis) => realClock.sleep(Duration.millis(millis / speed)))

          const [reports, pulls] = yield* asOwner(
            Effect.all([drives.sync(request), mailboxes.pull(request)], { concurrency: 2 })
          ).pipe(Effect.withClock(clock))
          expect(reports.map((report) => report.deletedLocally + report.deletedRemotely)).toEqual([0, 0])
          return [
            ...reports.flatMap((report) => [...report.errors, ...(report.failure ? [report.failure] : [])]),
            ...pulls.flatMap(({ error }) => error ?? [])
          ]
        })
      expect(yield* round(1)).toEqual([])

      const names: Array<string> = []
      const hits: Array<number> = []
      for (let turn = 0; turn < 6; turn++) {
        names.push(`here-${turn}`, `there-${turn}`)
        for (const folder of folders) fs.writeFileSync(`${folder}/here-${turn}`, `written here ${turn}`)
        yield* promised(jane.put(`Team/there-${turn}`, `there ${turn}`))
        yield* gDrive.file(`there-${turn}`, `there ${turn}`)
        yield* promised(gmail.receive(`Mail ${turn}`))

        for (let count = 0; count < 6; count++) yield* promised(simulator.addFault(someFault(random)))
        hits.push((yield* round(100)).length)
        yield* promised(simulator.clearFaults())
      }
      expect(
        hits.some((count) => count > 0),
        "the errors got through the retries"
      ).toBe(true)

      for (let calm = 0; calm < 3; calm++) yield* round(1)
      expect(yield* round(1)).toEqual([])

      const connections = yield* asOwner((yield* Connections).list(organization.id))
      expect(connections.map(({ status }) => status)).toEqual(["active", "active"])

      names.sort()
      expect(folders.map(filesIn)).toEqual([[...names, "shared"].sort(), names])
      expect((yield* promised(oneDrive.paths())).filter((path) => !path.startsWith("Team"))).toEqual(
        names.slice(0, 6)
      )
      expect((yield* gDrive.names()).toSorted()).toEqual(names)
      expect((yield* asOwner((yield* Documents).list(request))).items).toHaveLength(6)
    }
  )
}
