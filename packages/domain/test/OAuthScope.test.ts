import * as OAuthScope from "@moorings/domain/OAuthScope"
import { expect, it } from "vitest"

const google = (name: string) => `https://www.googleapis.com/auth/${name}`

it("G22, M9, B25: spellings and separators are normalised", () => {
  expect(OAuthScope.normalise("google", [`${google("userinfo.email")} openid,drive`, "email"])).toEqual([
    "email",
    "openid",
    google("drive")
  ])
  expect(
    OAuthScope.normalise("microsoft", ["https://graph.microsoft.us/files.readwrite Files.ReadWrite"])
  ).toEqual(["Files.ReadWrite"])
})

it.each([
  ["google", "https://mail.google.com/", "mail", true],
  ["google", "gmail.modify", "mail", true],
  ["google", "gmail.metadata", "mail", false],
  ["google", "drive", "files-read", true],
  ["google", "drive.readonly", "files", false],
  ["google", "drive.file", "files-read", false],
  ["microsoft", "Files.ReadWrite.All", "files", true],
  ["microsoft", "Files.ReadWrite", "shared-files", false],
  ["microsoft", "Files.ReadWrite", "mail", false]
] as const)("G23, G24, M4: at %s, %s allows %s: %s", (providerId, granted, feature, allowed) => {
  expect(OAuthScope.allows(providerId, [granted], feature)).toBe(allowed)
})

it("a sign-in asks for the least that its features need", () => {
  expect(OAuthScope.forSignIn("google", ["mail"])).toEqual([
    "openid",
    "email",
    "profile",
    google("gmail.readonly")
  ])
  expect(OAuthScope.forFeatures("google", ["files", "files-read"])).toEqual([google("drive")])
})
