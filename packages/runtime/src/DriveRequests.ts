/** Its home is `@moorings/drives`. */
export type {
  AddRequest,
  GetRequest,
  Keep,
  RunChoices,
  Selector,
  WatchChoices,
  Where
} from "@moorings/drives/DriveRequests"
