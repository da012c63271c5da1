package dev.facet.builtin.io;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A stream of characters or of bytes to write. */
public abstract class Output extends PrologStream {
    Output(String mode, @Nullable Path file) {
        super(mode, file);
    }

    public abstract void flush();
}
