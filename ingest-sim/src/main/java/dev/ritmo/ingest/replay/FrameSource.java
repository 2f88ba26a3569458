package dev.ritmo.ingest.replay;

import dev.ritmo.protocol.frames.Frame;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The frames of one bed, in order of time. */
@API(status = API.Status.STABLE)
public interface FrameSource {

    /** Returns the next frame, or null at the end. */
    @Nullable
    Frame next();
}
