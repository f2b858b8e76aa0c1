/** Its home is `@moorings/drives`. */
export { Drives } from "@moorings/drives/Drives"
