package dev.facet.builtin.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** The bytes of a file. */
final class ByteInput extends Input {
    private final SeekableByteChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocate(8192).limit(0);
    private long offset;

    ByteInput(Path file) throws IOException {
        super(file);
        channel = Files.newByteChannel(file);
    }

    @Override
    int look() throws IOException {
        if (!buffer.hasRemaining()) {
            channel.read(buffer.clear());
            buffer.flip();
        }
        return buffer.hasRemaining() ? buffer.get(buffer.position()) & 0xFF : END;
    }

    @Override
    int take() throws IOException {
        if (look() == END) {
            return END;
        }
        offset++;
        return buffer.get() & 0xFF;
    }

    @Override
    boolean isBinary() {
        return true;
    }

    @Override
    StreamPosition position() {
        return new StreamPosition(offset, 1, 0, offset);
    }

    @Override
    void seek(StreamPosition position) throws IOException {
        channel.position(position.bytes());
        offset = position.bytes();
        buffer.limit(0);
        pastEnd = false;
    }

    @Override
    void close() throws IOException {
        channel.close();
    }
}
