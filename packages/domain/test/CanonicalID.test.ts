import * as CanonicalID from "@moorings/domain/CanonicalID"
import { Either, FastCheck as fc, Schema } from "effect"
import { expect, it } from "vitest"

const part = fc.oneof(
  fc.fullUnicodeString({ minLength: 1 }),
  fc
    .array(fc.constantFrom(":", "%", "%3A", "%25", "3a", "25", "b!x"), { minLength: 1 })
    .map((bits) => bits.join(""))
)
const email = fc.mixedCase(fc.emailAddress())

const anyId = fc.oneof(
  email.map(CanonicalID.personal),
  email.map(CanonicalID.business),
  email.map(CanonicalID.gdrive),
  fc.tuple(email, part, part).map((parts) => CanonicalID.sharepoint(...parts)),
  fc.tuple(email, part, part).map((parts) => CanonicalID.shared(...parts)),
  fc.tuple(email, part).map((parts) => CanonicalID.gshared(...parts))
)

it("every id survives being written and read, directly and through the codec", () => {
  fc.assert(
    fc.property(anyId, (id) => {
      expect(CanonicalID.parse(CanonicalID.format(id))).toEqual(Either.right(id))
      expect(
        Schema.decodeSync(CanonicalID.CanonicalID)(Schema.encodeSync(CanonicalID.CanonicalID)(id))
      ).toEqual(id)
    }),
    { seed: 1, numRuns: 500 }
  )
})

it("constructing keeps every part as it was given", () => {
  fc.assert(
    fc.property(email, part, part, (address, site, library) => {
      const expected = { type: "sharepoint", email: address.toLowerCase(), site, library }
      expect(CanonicalID.sharepoint(address, site, library)).toEqual(expected)
      expect(Object.values(CanonicalID.shared(address, site, library))).toEqual([
        "shared",
        expected.email,
        site,
        library
      ])
      expect(Object.values(CanonicalID.gshared(address, site))).toEqual(["gshared", expected.email, site])
    }),
    { seed: 2, numRuns: 500 }
  )
})

it("lower-cases the type and the email only, and escapes : and %", () => {
  const id = Either.getOrThrow(CanonicalID.parse("SharePoint:Ana@Example.com:Q1%3a Plans:100%25 Done"))

  expect(id).toEqual({
    type: "sharepoint",
    email: "ana@example.com",
    site: "Q1: Plans",
    library: "100% Done"
  })
  expect(CanonicalID.format(id)).toBe("sharepoint:ana@example.com:Q1%3A Plans:100%25 Done")
  expect(CanonicalID.providerOf(id)).toBe("microsoft")
})

it.each([
  ["dropbox:ana@example.com", '"dropbox" is not a drive type', "one of personal:email, business:email"],
  ["constructor:ana@example.com", "is not a drive type", "gshared:email:driveID"],
  ["personal:ana", '"ana" is not an email address', "Expected personal:email"],
  ["shared:ana@example.com:b!x", "2 parts after the type, not 3", "shared:email:sourceDriveID:sourceItemID"],
  ["gshared:ana@example.com:", "one of its parts is empty", "gshared:email:driveID"],
  ["sharepoint:ana@example.com:50%:Docs", 'must be written "%25"', "sharepoint:email:site:library"]
])("%s is refused with the cause and the expected form", (input, problem, form) => {
  const { message } = Either.getOrThrow(Either.flip(CanonicalID.parse(input)))

  expect(message).toContain(problem)
  expect(message).toContain(form)
  expect(() => Schema.decodeSync(CanonicalID.CanonicalID)(input)).toThrow(form)
})
