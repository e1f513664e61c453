package deeprepair.worker.wire;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;

/**
 * Messages to and from the engine, each a 32-bit length and so many bytes. They travel on pipes of
 * their own, which nothing that a test prints can reach.
 */
public final class Channel {
    /** Equals WORKER_PROTOCOL in src/java/worker.c. */
    private static final int PROTOCOL = 3;

    private final DataInputStream in;
    private final DataOutputStream out;

    private Channel(int number) throws IOException {
        int descriptor = 3 + 2 * number;
        in = new DataInputStream(new BufferedInputStream(new FileInputStream(path(descriptor))));
        out =
                new DataOutputStream(
                        new BufferedOutputStream(new FileOutputStream(path(descriptor + 1))));
    }

    private static String path(int descriptor) {
        return "/dev/fd/" + descriptor;
    }

    /** Opens the channel and greets the engine. */
    public static Channel open(int number) throws IOException {
        Channel channel = new Channel(number);
        channel.send(new Reply().number(PROTOCOL));
        return channel;
    }

    public Request receive() throws IOException {
        byte[] bytes = new byte[Integer.reverseBytes(in.readInt())];
        in.readFully(bytes);
        return new Request(bytes);
    }

    /** Holds a message back until the next {@link #send}. */
    public void queue(Reply reply) throws IOException {
        byte[] bytes = reply.toBytes();
        out.writeInt(Integer.reverseBytes(bytes.length));
        out.write(bytes);
    }

    public void send(Reply reply) throws IOException {
        queue(reply);
        out.flush();
    }
}
