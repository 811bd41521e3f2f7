/**
 * Problem (P) and its solvers. "The paper" is Zhang, Xiu and Qi, "A Proximal Point Semismooth
 * Newton Algorithm for Structural Composite Cardinality Optimization", and numbers in brackets are
 * its equations. As there, Q stacks A on B and w stacks the multipliers y and z; {@code qtw} is
 * {@code Q'w = A'y + B'z}.
 */
package plateau.solver;
