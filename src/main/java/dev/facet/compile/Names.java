package dev.facet.compile;

import dev.facet.machine.Choice;
import dev.facet.machine.Code;
import dev.facet.machine.Continuation;
import dev.facet.machine.Machine;
import dev.facet.term.Functor;
import dev.facet.term.Int;
import dev.facet.term.Num;
import dev.facet.term.Struct;
import dev.facet.term.Term;
import dev.facet.term.Var;
import org.objectweb.asm.Type;

/** The internal names and descriptors of the classes that compiled code uses. */
final class Names {
    static final String OBJECT = "java/lang/Object";
    static final String TERM = Type.getInternalName(Term.class);
    static final String VAR = Type.getInternalName(Var.class);
    static final String STRUCT = Type.getInternalName(Struct.class);
    static final String INT = Type.getInternalName(Int.class);
    static final String MACHINE = Type.getInternalName(Machine.class);
    static final String CODE = Type.getInternalName(Code.class);
    static final String CONTINUATION = Type.getInternalName(Continuation.class);
    static final String CHOICE = Type.getInternalName(Choice.class);
    static final String SUPPORT = Type.getInternalName(Support.class);

    static final String A_TERM = Type.getDescriptor(Term.class);
    static final String TERMS = "[" + A_TERM;
    static final String A_VAR = Type.getDescriptor(Var.class);
    static final String A_NUM = Type.getDescriptor(Num.class);
    static final String A_STRUCT = Type.getDescriptor(Struct.class);
    static final String A_FUNCTOR = Type.getDescriptor(Functor.class);
    static final String A_MACHINE = Type.getDescriptor(Machine.class);
    static final String A_CONTINUATION = Type.getDescriptor(Continuation.class);
    static final String A_CHOICE = Type.getDescriptor(Choice.class);

    private Names() {}
}
