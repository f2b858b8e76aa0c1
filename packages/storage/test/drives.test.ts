/** Organization storage. Its suites share one process, since loading Moorings costs more than most of them do. */
import "./drives/access.ts"
import "./drives/blobStores.ts"
import "./drives/concurrency.ts"
import "./drives/files.ts"
import "./drives/randomOperations.ts"
import "./drives/replica.ts"
import "./drives/syncing.ts"
