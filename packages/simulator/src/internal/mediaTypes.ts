/** The media type that a provider infers from a file's name. */

const OFFICE = "application/vnd.openxmlformats-officedocument"

const BY_EXTENSION = new Map([
  ["txt", "text/plain"],
  ["md", "text/markdown"],
  ["csv", "text/csv"],
  ["html", "text/html"],
  ["json", "application/json"],
  ["pdf", "application/pdf"],
  ["zip", "application/zip"],
  ["jpg", "image/jpeg"],
  ["png", "image/png"],
  ["heic", "image/heic"],
  ["docx", `${OFFICE}.wordprocessingml.document`],
  ["xlsx", `${OFFICE}.spreadsheetml.sheet`],
  ["pptx", `${OFFICE}.presentationml.presentation`]
])

export const mediaTypeOf = (name: string): string =>
  BY_EXTENSION.get(name.slice(name.lastIndexOf(".") + 1).toLowerCase()) ?? "application/octet-stream"
