package dev.facet.state;

/** A change that the {@link Trail} can take back. */
public interface Undoable {
    /** Takes the change back. Every later change is already undone. Must neither throw nor push on the trail. */
    void undo();
}
