/** What stands beside a release's stored data in fixture.json. A field that is added later must be optional. */
import * as Schema from "effect/Schema"

const Strings = Schema.Array(Schema.String)

/** A request that changed something at a provider. */
export const Step = Schema.Struct({
  /** Epoch milliseconds. */
  at: Schema.Number,
  /** The email of whoever sent it. A control route has none. */
  as: Schema.optional(Schema.String),
  request: Schema.String,
  /** Text is sent as it is, and anything else as JSON. */
  body: Schema.optional(Schema.Unknown),
  /** The id in the reply. */
  gave: Schema.optional(Schema.String)
})
export type Step = typeof Step.Type

export const Grant = Schema.Struct({ email: Schema.String, scopes: Strings, refreshToken: Schema.String })

/** A file or folder, with what the release took for its identity and its stamp. */
export const DiskEntry = Schema.Struct({
  path: Schema.String,
  isFolder: Schema.Boolean,
  mode: Schema.Number,
  modifiedAt: Schema.Number,
  identity: Schema.String,
  stamp: Schema.String
})
export type DiskEntry = typeof DiskEntry.Type

/** What to ask of an installation, and what to do with it. */
export const Script = Schema.Struct({
  organizationId: Schema.String,
  apiKey: Schema.String,
  /** Commands that only read. */
  commands: Strings,
  /** Routes to GET, by default with `apiKey`. */
  pages: Schema.Array(Schema.Struct({ path: Schema.String, key: Schema.optional(Schema.String) })),
  /** Where a host had got to in the feed of documents. */
  feedCursor: Schema.Number,
  pulls: Strings,
  /** The two sides of each pair. `replica` is `~/FOLDER` or `STORAGE:/FOLDER`. */
  pairs: Schema.Array(Schema.Struct({ email: Schema.String, replica: Schema.String })),
  /** What happens at the providers at last, for a worker to find, and the routes that then answer. */
  news: Schema.Struct({ steps: Schema.Array(Step), awaited: Strings })
})
export type Script = typeof Script.Type

export const Fixture = Schema.Struct({
  /** The user's home folder, the simulator and the Postgres schema, as the data names them. */
  root: Schema.String,
  simulatorUrl: Schema.String,
  schema: Schema.String,
  disk: Schema.Array(DiskEntry),
  steps: Schema.Array(Step),
  grants: Schema.Array(Grant),
  script: Script,
  /** What the release itself made of the script, with the data where it had written it. */
  shown: Schema.Record({ key: Schema.String, value: Schema.Unknown }),
  unheard: Strings,
  done: Schema.Record({ key: Schema.String, value: Schema.Unknown })
})
export type Fixture = typeof Fixture.Type
