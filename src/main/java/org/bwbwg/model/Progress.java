package org.bwbwg.model;

/** Hears how far long work has come. It may be called from any thread. To stop the work, interrupt its thread. */
@FunctionalInterface
public interface Progress {
    /** Ignores every report. */
    Progress NONE = (done, total) -> { };

    /** Reports that {@code done} of {@code total} steps are finished. */
    void report(long done, long total);
}
