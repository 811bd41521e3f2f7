/** Internal. The optimisation problem and its iterates. */
package plateau.problem;
