/** The scenarios by name, the quick ones first. */
import { gmail } from "./gmail.mjs"
import { help } from "./help.mjs"
import { quotas } from "./quotas.mjs"
import { token } from "./token.mjs"
import { download, hugeFile, largeFile, upload } from "./transfers.mjs"
import { firstSync, million, noChange, noChangeLarge, rename } from "./trees.mjs"
import { watch } from "./watch.mjs"

export const scenarios = {
  token,
  help,
  "no-change": noChange,
  download,
  upload,
  gmail,
  "large-file": largeFile,
  rename,
  "first-sync": firstSync,
  "no-change-large": noChangeLarge,
  watch,
  "huge-file": hugeFile,
  quotas,
  million
}
