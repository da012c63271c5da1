package dev.facet.builtin.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;

/** Bytes to a file. */
final class ByteOutput extends Output {
    private final SeekableByteChannel channel;
    private final OutputStream out;

    ByteOutput(String mode, Path file, SeekableByteChannel channel) {
        super(mode, file);
        this.channel = channel;
        this.out = new BufferedOutputStream(Channels.newOutputStream(channel));
    }

    void write(int value) {
        try {
            out.write(value);
        } catch (IOException e) {
            throw failure("write", e);
        }
    }

    @Override
    public void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw failure("write", e);
        }
    }

    @Override
    boolean isBinary() {
        return true;
    }

    @Override
    StreamPosition position() throws IOException {
        out.flush();
        return new StreamPosition(channel.position(), 1, 0, channel.position());
    }

    @Override
    void seek(StreamPosition position) throws IOException {
        out.flush();
        channel.position(position.bytes());
    }

    @Override
    void close() throws IOException {
        out.close();
    }
}
