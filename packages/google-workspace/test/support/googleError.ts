export const googleError = (code: number, reason: string, message: string) => ({
  error: { code, message, errors: [{ domain: "global", reason, message }] }
})
