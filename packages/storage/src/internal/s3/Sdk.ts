/** The AWS SDK behind one module of ours, so that it can be loaded on demand by name, in a bundle too. */
export { DeleteObjectCommand, GetObjectCommand, S3Client } from "@aws-sdk/client-s3"
export { Upload } from "@aws-sdk/lib-storage"
