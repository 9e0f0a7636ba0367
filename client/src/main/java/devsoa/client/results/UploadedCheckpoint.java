package devsoa.client.results;

/**
 * A checkpoint that a server has verified, and from which it can resume a run.
 *
 * @param modelId the checkpoint's model, which the server now stores as an upload
 */
public record UploadedCheckpoint(String modelId, CheckpointInfo checkpoint) {}
