package dev.facet.smt;

import dev.facet.smt.Expr.Kind;
import java.util.ArrayList;
import java.util.List;

/** One way through a tree of if-then-else terms: if all formulas of the path hold, the tree equals the leaf. */
record Branch(List<Expr> path, Expr leaf) {
    private static final int LONGEST_PATH = 12;

    /** The branches of a choice. Inner choices that occur nowhere else are opened, and so need no variable. */
    static List<Branch> of(Expr choice, Sharing sharing, Expressions make) {
        List<Branch> branches = new ArrayList<>();
        new Branch(List.of(), choice).open(branches, sharing, make);
        return branches;
    }

    static Expr[] operands(List<Branch> branches) {
        List<Expr> operands = new ArrayList<>();
        for (Branch branch : branches) {
            operands.addAll(branch.path);
            operands.add(branch.leaf);
        }
        return operands.toArray(new Expr[0]);
    }

    private void open(List<Branch> branches, Sharing sharing, Expressions make) {
        for (int side = 1; side <= 2; side++) {
            List<Expr> longer = new ArrayList<>(path);
            longer.add(side == 1 ? leaf.arguments[0] : make.not(leaf.arguments[0]));
            Branch branch = new Branch(longer, leaf.arguments[side]);
            if (branch.leaf.kind == Kind.ITE && sharing.occursOnce(branch.leaf) && longer.size() < LONGEST_PATH) {
                branch.open(branches, sharing, make);
            } else {
                branches.add(branch);
            }
        }
    }
}
