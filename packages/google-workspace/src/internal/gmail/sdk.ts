/** The Gmail client, to be imported on demand. A bundler loses a CommonJS package's names without this step. */
export { gmail } from "@googleapis/gmail"
