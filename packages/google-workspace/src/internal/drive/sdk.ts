/** The Drive client, to be imported on demand. A bundler loses a CommonJS package's names without this step. */
export { drive } from "@googleapis/drive"
