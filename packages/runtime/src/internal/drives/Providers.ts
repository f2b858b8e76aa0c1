/** The providers of drives. To add one, list its service and its layer here. */
import type { HttpClient } from "@effect/platform/HttpClient"
import type { DriveProvider } from "@moorings/domain/DriveCatalog"
import type { OAuthApi } from "@moorings/domain/OAuthApi"
import * as GoogleDrive from "@moorings/google-workspace/GoogleDrive"
import type { GoogleSettings } from "@moorings/google-workspace/restricted/GoogleSettings"
import type { MicrosoftSettings } from "@moorings/onedrive/restricted/MicrosoftSettings"
import * as OneDrive from "@moorings/onedrive/OneDrive"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"

export class Providers extends Context.Tag("@moorings/runtime/DriveProviders")<
  Providers,
  ReadonlyArray<DriveProvider>
>() {}

export type ProviderNeeds = HttpClient | OAuthApi | MicrosoftSettings | GoogleSettings

export const layer: Layer.Layer<Providers, never, ProviderNeeds> = Layer.effect(
  Providers,
  Effect.all([OneDrive.OneDrive, GoogleDrive.GoogleDrive])
).pipe(Layer.provide([OneDrive.layer, GoogleDrive.layer]))
