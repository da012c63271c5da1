package dev.facet.compile;

import static dev.facet.compile.Names.A_MACHINE;
import static dev.facet.compile.Names.A_TERM;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ACMPEQ;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;

import dev.facet.machine.Comparison;
import dev.facet.machine.Condition;
import dev.facet.machine.Pattern;
import dev.facet.machine.TypeTest;
import dev.facet.term.Atom;
import dev.facet.term.TermOrder;
import java.util.Locale;
import org.objectweb.asm.Label;

/** Writes the tests that bind nothing. */
final class ConditionWriter {
    private final Assembler code;
    private final PatternWriter patterns;
    private final ArithmeticWriter arithmetic;

    ConditionWriter(Assembler code, PatternWriter patterns, ArithmeticWriter arithmetic) {
        this.code = code;
        this.patterns = patterns;
        this.arithmetic = arithmetic;
    }

    /** Falls through if the condition holds. */
    void test(Condition condition, Label otherwise) {
        if (condition instanceof Condition.Compared compared) {
            arithmetic.compare(compared, otherwise);
        } else if (condition instanceof Condition.Ordered ordered) {
            order(ordered, otherwise);
        } else if (condition instanceof Condition.HasType type) {
            patterns.build(type.operand());
            code.deref();
            String name = type.test().name();
            String method = "is" + name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT);
            code.callStatic(TypeTest.class, method, "(" + A_TERM + ")Z");
            code.jump(IFEQ, otherwise);
        } else if (condition instanceof Condition.Apart apart) {
            code.machine();
            patterns.build(apart.left());
            patterns.build(apart.right());
            code.callStatic(Condition.Apart.class, "test", "(" + A_MACHINE + A_TERM + A_TERM + ")Z");
            code.jump(IFEQ, otherwise);
        } else {
            code.ask("isExplaining", "Z");
            code.jump(IFEQ, otherwise);
        }
    }

    private void order(Condition.Ordered test, Label otherwise) {
        patterns.build(test.left());
        boolean identity = test.comparison() == Comparison.EQUAL || test.comparison() == Comparison.UNEQUAL;
        if (identity && test.right() instanceof Pattern.Constant constant && constant.term() instanceof Atom) {
            code.deref();
            patterns.build(constant);
            code.jump(test.comparison() == Comparison.EQUAL ? IF_ACMPNE : IF_ACMPEQ, otherwise);
            return;
        }
        patterns.build(test.right());
        if (identity) {
            code.callStatic(TermOrder.class, "identical", "(" + A_TERM + A_TERM + ")Z");
            code.jump(test.comparison() == Comparison.EQUAL ? IFEQ : IFNE, otherwise);
        } else {
            code.callStatic(TermOrder.class, "of", "(" + A_TERM + A_TERM + ")I");
            code.jump(ArithmeticWriter.jumpUnless(test.comparison()), otherwise);
        }
    }
}
