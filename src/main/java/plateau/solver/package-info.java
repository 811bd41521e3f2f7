/** The paper's problem (P) and its solvers: PPSNA, SNA, PADMM and PD3O. */
package plateau.solver;
