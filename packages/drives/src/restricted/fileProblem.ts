/** Says what went wrong with a local file and what to do, without Node's code, call and path. */
import * as Predicate from "effect/Predicate"

const denied = "permission denied. Check its permissions and its folder's, or choose another place"
const notAFolder = "a file stands where a folder is needed. Choose another place"
const full = "the disk is full. Free some space, or choose another place"

const byCode = new Map<unknown, string>([
  ["EACCES", denied],
  ["EPERM", denied],
  ["EROFS", "the disk is read-only. Choose another place"],
  ["ENOSPC", full],
  ["EDQUOT", full],
  ["EFBIG", "the file is too large for this disk. Choose another place"],
  ["ENOTDIR", notAFolder],
  ["EEXIST", notAFolder],
  ["EISDIR", "it is a folder. Name a file"],
  ["ENOENT", "no such file or directory. Check the path"],
  ["ENAMETOOLONG", "the name is too long for this disk. Give a shorter one"]
])

export const fileProblem = (thrown: unknown): string => {
  const message = thrown instanceof Error ? thrown.message : String(thrown)
  if (!Predicate.hasProperty(thrown, "code")) return message

  return byCode.get(thrown.code) ?? message.replace(/^E\w+: |, \w+( '.*)?$/g, "")
}
