/** Its home is `@moorings/drives`. */
export {
  type AddError,
  AmbiguousDrive,
  DownloadFailed,
  DriveNotFound,
  type GetError,
  InvalidConfig,
  PairMismatch,
  PairRefused,
  type ResolveError,
  type SelectionError,
  TrashError,
  type TrashFailure
} from "@moorings/drives/DriveErrors"
