package deeprepair.worker.wire;

import java.io.IOException;

/** Answers the requests of one channel, in order. */
public interface Service {
    void handle(Request request) throws IOException, InterruptedException;
}
