package devsoa.client.results;

import static com.fasterxml.jackson.annotation.Nulls.AS_EMPTY;

import com.fasterxml.jackson.annotation.JsonSetter;
import java.util.List;

/**
 * What a checkpoint file holds.
 *
 * @param checkpointId names the server's copy of the file
 * @param size in bytes
 * @param iterations how many the run had completed when it was saved
 * @param snapshot false if resuming must repeat the run from time zero
 * @param whyNoSnapshot a clause that says why no snapshot could be taken at that iteration, in
 *     which case the file may hold an earlier one; otherwise empty
 */
public record CheckpointInfo(
    String checkpointId,
    long size,
    long iterations,
    double time,
    boolean snapshot,
    @JsonSetter(nulls = AS_EMPTY) String whyNoSnapshot,
    String packageName,
    String root,
    List<String> args,
    long seed) {}
