/** Internal. The algorithms of Zhang, Xiu and Qi: PPSNA, its Newton solver and its warm start. */
package plateau.solver;
