/** The parts that `Moorings.layer` uses unless a host brings its own, each chosen by the settings. */
import type { HttpClient } from "@effect/platform/HttpClient"
import type { SqlClient } from "@effect/sql/SqlClient"
import * as Postgres from "@moorings/database/Postgres"
import * as Sqlite from "@moorings/database/Sqlite"
import type { BlobStore } from "@moorings/domain/BlobStore"
import type { DatabaseError } from "@moorings/domain/DatabaseError"
import { InvalidSetting } from "@moorings/domain/InvalidSetting"
import { OAuthProviders } from "@moorings/domain/OAuthProvider"
import * as Settings from "@moorings/domain/restricted/Settings"
import * as EncryptionKeys from "@moorings/iam/EncryptionKeys"
import * as KeyFile from "@moorings/iam/restricted/KeyFile"
import * as FileBlobStore from "@moorings/storage/FileBlobStore"
import * as S3BlobStore from "@moorings/storage/S3BlobStore"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Record from "effect/Record"
import * as Redacted from "effect/Redacted"
import { getProxyForUrl } from "proxy-from-env"
import { Home } from "../restricted/Home.ts"
import { providers, type ProviderSettings } from "../restricted/providers.ts"
import { proxyAgent } from "./httpClient.ts"

export const database: Layer.Layer<SqlClient, DatabaseError | InvalidSetting, Home> = Layer.unwrapEffect(
  Effect.gen(function* () {
    const setting = "MOORINGS_DATABASE_URL"
    const url = yield* Settings.text(setting)
    if (url === undefined) return Sqlite.layer((yield* Home).databaseFile)
    if (/^postgres(ql)?:\/\//.test(url)) return Postgres.layer(Redacted.make(url))

    return yield* new InvalidSetting({
      setting,
      problem: "must begin with postgres://. Unset it to use SQLite."
    })
  })
)

export const encryptionKeys: Layer.Layer<EncryptionKeys.EncryptionKeys, InvalidSetting, Home> =
  Layer.unwrapEffect(
    Effect.gen(function* () {
      const keys = yield* Settings.text("MOORINGS_ENCRYPTION_KEYS")
      return keys === undefined
        ? KeyFile.layer((yield* Home).keyFile)
        : EncryptionKeys.layer(Redacted.make(keys))
    })
  )

export const blobStore: Layer.Layer<BlobStore, InvalidSetting, Home> = Layer.unwrapScoped(
  Effect.gen(function* () {
    const s3 = yield* S3BlobStore.settings
    if (s3 === undefined) return FileBlobStore.layer((yield* Home).blobFolder)

    const proxy = s3.endpoint.startsWith("https:") ? getProxyForUrl(s3.endpoint) : ""
    return S3BlobStore.layer({ ...s3, httpsAgent: proxy === "" ? undefined : yield* proxyAgent(proxy) })
  })
)

export const signIns: Layer.Layer<OAuthProviders, never, ProviderSettings | HttpClient> = Layer.effect(
  OAuthProviders,
  Effect.all(Record.map(providers, ({ signIn }) => signIn))
)
