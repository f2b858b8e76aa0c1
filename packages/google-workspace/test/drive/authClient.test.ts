import { scenarios } from "#test/scenarios"
import { startSimulator } from "#test/simulator"
import { drive } from "@googleapis/drive"
import { Connections } from "@moorings/domain/Connections"
import * as GoogleAuthClient from "@moorings/google-workspace/GoogleAuthClient"
import * as Given from "@moorings/testing/Given"
import * as TestMoorings from "@moorings/testing/TestMoorings"
import { Effect } from "effect"
import { Readable } from "node:stream"
import { expect } from "vitest"

scenarios(TestMoorings.layer())(
  "G30, R5: a host's own client repeats an upload after a 401, and keeps its token to the API",
  function* () {
    const simulator = yield* TestMoorings.Providers
    const { accounts } = yield* Given.organizationWith([{ provider: "google", email: "ana@example.com" }])
    const auth = yield* GoogleAuthClient.sdkClient({ features: ["files"] }).pipe(
      Connections.use(accounts[0]!.selection)
    )
    const { files } = drive({ version: "v3", auth, retry: false })

    yield* Effect.promise(async () => {
      await simulator.expire({ email: "ana@example.com", what: "accessTokens" })
      const upload = {
        requestBody: { name: "a" },
        media: { body: Readable.from([Buffer.from("abc")]) },
        fields: "size"
      }
      expect((await files.create(upload, { rootUrl: simulator.url })).data).toEqual({ size: "3" })

      const elsewhere = await startSimulator()
      await expect(files.list({}, { rootUrl: elsewhere.url })).rejects.toThrow("gets no token")
      expect(await elsewhere.requests()).toEqual([])
    })
  }
)
