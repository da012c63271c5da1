package dev.facet.cli;

import java.util.Arrays;

/** The entry point of the {@code facet} command. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        StandardStreams streams = StandardStreams.ofProcess();
        Runtime.getRuntime().addShutdownHook(new Thread() {
            @Override
            public void run() {
                streams.out().flushUnlessBusy();
            }
        });
        System.exit(Command.run(Arrays.asList(arguments), streams));
    }
}
