package dev.facet.builtin.io;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/** Flushes an output before it waits for input, so that a question is seen before its answer is due. */
final class PromptedReader extends FilterReader {
    private final Output prompts;

    PromptedReader(Reader in, Output prompts) {
        super(in);
        this.prompts = prompts;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        prompts.flush();
        return in.read(buffer, offset, length);
    }
}
