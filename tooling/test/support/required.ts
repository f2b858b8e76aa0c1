/** Says that a test lacks an outside program. Under `TEST_REQUIRE_PROGRAMS`, as in CI, that fails and is never skipped. */
export const missing = (what: string) => {
  if (process.env.TEST_REQUIRE_PROGRAMS) throw new Error(`${what} cannot be found.`)
  console.warn(`${what} cannot be found: the tests that need it are skipped.`)
}
