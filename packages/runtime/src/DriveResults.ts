/** Its home is `@moorings/drives`. */
export type {
  AvailableDrive,
  AvailableDrives,
  ConfiguredDrive,
  DriveConflict,
  DriveName,
  DriveRun,
  DriveStatus,
  Place,
  SavedFile,
  TrashedFile
} from "@moorings/drives/DriveResults"
